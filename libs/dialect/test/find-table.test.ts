import { expect } from 'chai';
import fc from 'fast-check';
import { LedgerfoldError } from '@ledgerfold/core';
import { findTable } from '@ledgerfold/dialect';

const recognise = (fields) => {
  if (fields[0] === 'time' && fields.length > 1) return 'header';
  return fields[0] === 'data' ? 'data' : undefined;
};

function find(text, options = {}, isWhole = true) {
  const bytes = Buffer.from(text, 'latin1');
  const table = findTable({ bytes, isWhole }, options);
  return { ...table, rest: bytes.toString('latin1', table.start.offset) };
}

function faultOf(text, options, isWhole) {
  try {
    find(text, options, isWhole);
  } catch (error) {
    return error.fault;
  }
  return expect.fail('no error');
}

describe('findTable', () => {
  for (const options of [{}, { recognise }]) {
    describe(options.recognise ? 'with recognise' : 'alone', () => {
      for (const delimiter of ',;\t|') {
        it(`finds the delimiter ${JSON.stringify(delimiter)}`, () => {
          const text = 'time_"a,b;c"_n\n1_x_0\n'.replaceAll('_', delimiter);
          const { dialect, header } = find(text, options);
          expect([dialect, header]).to.eql([{ delimiter }, ['time', 'a,b;c', 'n']]);
        });
      }

      for (const end of ['\n', '\r\n', '\r', '\r\r\n']) {
        it(`counts lines that end with ${JSON.stringify(end)}`, () => {
          const table = find(['', ' ', ',', 'time,"a', 'b"', '1,2'].join(end), options);
          expect([table.headerLine, table.start.line, table.rest]).to.eql([4, 6, '1,2']);
        });
      }

      it('is not misled by decimal commas', () => {
        expect(find('time;n\n1;0,5\n2;1,5\n', options).detected).to.eql(['semicolons']);
      });

      it('obeys a sep= line, and a given delimiter before that', () => {
        const table = find('sep=:\r\ntime:a,b\r\n1:2,3', options);
        expect([table.header, table.headerLine]).to.eql([['time', 'a,b'], 2]);
        const given = find('"sep=;"\ntime\ta;b\n', { ...options, delimiter: 'tab' });
        expect(given.header).to.eql(['time', 'a;b']);
      });

      it('finds spaces after separators', () => {
        const table = find('time, "a, b", c\n1, "2, 3", 4\n', options);
        expect(table.header).to.eql(['time', 'a, b', 'c']);
        expect([...table.sample()][0].fields).to.eql(['1', '2, 3', '4']);
      });

      it('takes a header alone', () => {
        expect(find('time,a', options)).to.deep.include({ header: ['time', 'a'], rest: '' });
      });

      it('names an empty file, an unclosed quote and too many columns', () => {
        expect(faultOf('', options).code).to.equal('FILE_EMPTY');
        expect(faultOf('\n \r\n', options).code).to.equal('FILE_EMPTY');
        expect(faultOf('\n"time,a\n1,2', options)).to.include({
          code: 'CSV_UNCLOSED_QUOTE',
          line: 2,
        });
        expect(faultOf(`time${',a'.repeat(10_000)}\n`, options).code).to.equal('LIMIT_COLUMNS');
      });

      it('never takes a record that the head cuts short', () => {
        expect(faultOf('time,am', options, false).code).to.equal('CSV_NO_HEADER');
        expect([...find('time,n\n1,2\n3,4', options, false).sample()]).to.have.length(1);
      });

      it('ends in a table or a coded error, on any text', () => {
        const pieces = fc.constantFrom(...'time data , ; " 1 a \n \r \xff sep='.split(' '), ' ');
        const property = fc.property(fc.array(pieces, { size: 'medium' }), (parts) => {
          try {
            const table = find(parts.join(''), options);
            return [...table.sample()].every(({ line }) => line >= table.start.line);
          } catch (error) {
            return error instanceof LedgerfoldError;
          }
        });
        fc.assert(property, { seed: 1, numRuns: 500 });
      });
    });
  }

  it('takes the first row for the header of any CSV, and keeps its spaces', () => {
    const table = find('Report\ntime,n\n1, 2\n');
    expect([table.header, table.dialect]).to.eql([['Report'], { delimiter: ',' }]);
    expect(find('a,b\n1, 2\n').dialect).to.eql({ delimiter: ',' });
  });

  it('passes over title rows, in any encoding and however malformed', () => {
    const titles = 'Jos\xe9, Ledger\n"Q1" report\n\nFrom;2020-01-01;To;2020-03-31\n';
    expect(find(`${titles}time;a;b;c\n1;2;3;4`, { recognise })).to.deep.include({
      headerLine: 5,
      rest: '1;2;3;4',
      detected: ['semicolons', '3 title rows'],
    });
  });

  it('starts a table with no header at its first row', () => {
    const table = find('\ndata,1\ntime,n\n', { recognise });
    expect([table.header, table.rest]).to.eql([undefined, 'data,1\ntime,n\n']);
  });

  it('drops no data as a title, and does not echo the row', () => {
    for (const text of ['Title\ndata,x\ntime,n\n', '\n2020-01-01,buy,BTC,5\ntime,a,b,c\n']) {
      const fault = faultOf(text, { recognise });
      expect(fault)
        .to.include({ code: 'CSV_DATA_ABOVE_HEADER', line: 2 })
        .and.not.have.property('text');
    }
  });

  it('gives the most plausible header where none is recognised, and never a title', () => {
    const table = 'when;what;sum\n2020-01-01;x;1,5\n';
    for (const title of ['Ann Lee;;', 'Name;Ann Lee', 'User;Ann;ann@example.com', 'Ann;Lee;Ltd']) {
      expect(find(`${title}\n${table}`, { recognise }).header).to.eql(['when', 'what', 'sum']);
    }
    expect(faultOf('Ann,Lee,\n1,x,2\n', { recognise }).code).to.equal('CSV_NO_HEADER');
  });

  describe('with headerLine', () => {
    const TEXT = '"Two\nlines"\n\ntime,a\n2020;1;2\ntime;a;b\n1;2;3\n';

    it('takes the row on that line, in its own dialect, and marks data above it', () => {
      for (const options of [{}, { recognise }]) {
        const table = find(TEXT, { ...options, headerLine: 6 });
        expect([table.header, table.rest]).to.eql([['time', 'a', 'b'], '1;2;3\n']);
        expect(table.titles.map((title) => [title.line, title.looksLikeData])).to.eql([
          [1, undefined],
          [4, undefined],
          [5, true],
        ]);
      }
    });

    it('counts a sep= line, and reaches below the rows that are searched', () => {
      const text = `sep=;\n${'Title\n'.repeat(200)}a;b\n`;
      expect(find(text, { headerLine: 202 }).header).to.eql(['a', 'b']);
    });

    it('refuses a line on which no row begins', () => {
      for (const headerLine of [0, 2, 3, 4.5, 8]) {
        expect(faultOf(TEXT, { headerLine }).reason).to.include(`begins on line ${headerLine},`);
      }
    });
  });

  it('samples the well-formed rows, with their lines', () => {
    expect([...find('a,b\n1,"x\ny"\n"2"z,3\n\n4,5\n"6').sample()]).to.eql([
      { fields: ['1', 'x\ny'], line: 2, text: '1,"x\ny"' },
      { fields: ['4', '5'], line: 6, text: '4,5' },
    ]);
  });

  it('refuses a delimiter that the grammar cannot have', () => {
    for (const delimiter of ['', ' ', '"', ';;', '§', '\n']) {
      expect(faultOf('a,b', { delimiter }).code).to.equal('USAGE_DELIMITER');
    }
  });
});
