import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import fc from 'fast-check';
import { printable } from '@ledgerfold/core';
import { PARSER_NAMES } from '@ledgerfold/pipeline';
import { parseCsv, readCsv, readJsonLines } from '@ledgerfold/tables';
import { collect, failureOf, scratchFolder, SEEDED } from '@ledgerfold/testing';
import { cellText, COMPILED, listener, numbered, quote, written } from './support.js';

const file = scratchFolder();
const read = (text, options) => readCsv(Buffer.from(text), options).toArray();
const jsonOf = async (text, options) =>
  String(Buffer.concat(await collect(readJsonLines(Buffer.from(text), options))));
const linesOf = (rows) => rows.map((row) => `${printable(JSON.stringify(row))}\n`).join('');

const table = fc.integer({ min: 2, max: 5 }).chain((width) =>
  fc.record({
    keys: fc.constant(Array.from({ length: width }, (_, at) => `k${at}`)),
    rows: fc.array(
      fc.array(fc.tuple(cellText, fc.boolean()), { minLength: width, maxLength: width }),
    ),
    ending: fc.constantFrom('\n', '\r\n', '\n\n', '\r'),
  }),
);

describe('rows', () => {
  it('are what was written, by every way of reading', () =>
    fc.assert(
      fc.asyncProperty(table, async ({ keys, rows, ending }) => {
        const lines = rows.map((cells) => cells.map((cell) => written(...cell)).join());
        const text = [keys.join(), ...lines, ''].join(ending);
        const due = rows.map((cells) =>
          Object.fromEntries(cells.map(([value], at) => [keys[at], value])),
        );
        const given = { ...listener().options, delimiter: ',', headerLine: 1 };
        expect(parseCsv(text, given)).to.eql(due);
        for (const options of [COMPILED, { parser: 'buffer' }, { parser: 'csv-parse' }]) {
          expect(await read(text, { ...given, ...options })).to.eql(due);
          expect(await jsonOf(text, { ...given, ...options })).to.equal(linesOf(due));
        }
      }),
      { ...SEEDED, numRuns: 150 },
    ));

  for (const parser of PARSER_NAMES) {
    it(`come from ${parser}`, async () => {
      const rows = await read('a;b\n"x;""y""";é\n', { parser });
      expect(rows).to.eql([{ a: 'x;"y"', b: 'é' }]);
    });
  }

  it('stay as they are while a large file is read, in batches that are not empty', async () => {
    const batches = await collect(readCsv(file(numbered())).batches());
    expect(batches.length).to.be.above(10);
    expect(batches.filter(({ length }) => length === 0)).to.eql([]);
    const rows = batches.flat();
    expect(rows).to.have.length(150_000);
    expect(rows.filter((row, id) => row.id !== `${id}` || row.text !== `row ${id}`)).to.eql([]);
  });

  it('come one by one, also to calls that do not wait for each other', async () => {
    const iterator = readCsv(Buffer.from(numbered(9000)))[Symbol.asyncIterator]();
    const results = await Promise.all(Array.from({ length: 9002 }, () => iterator.next()));
    expect(results.map(({ value }) => value?.id)).to.eql(
      [...Array(9000).keys()].map(String).concat(undefined, undefined),
    );
  });

  it('take any name as a key, and none as code', async () => {
    const names = ['__proto__', 'constructor', '"});throw 1//', '\\', '\u2028`${a}`', '0'];
    const text = `${names.map(quote)}\n${names.map((_, at) => at)}\n`;
    for (const [row] of [
      parseCsv(text),
      await read(text, COMPILED),
      await read(text, { parser: 'readline' }),
    ]) {
      expect(Object.getPrototypeOf(row)).to.equal(Object.prototype);
      expect(names.map((name) => Object.getOwnPropertyDescriptor(row, name).value)).to.eql([
        ...'012345',
      ]);
    }
  });

  it('are made where Node allows no code from strings', () => {
    const code = `import { parseCsv } from '@ledgerfold/tables';
      console.log(JSON.stringify(parseCsv('__proto__,b\\n1,"x""y"\\n2,"z" \\n')));`;
    const flags = ['--disallow-code-generation-from-strings', '--input-type=module', '-e', code];
    expect(String(execFileSync(process.execPath, flags))).to.equal(
      '[{"__proto__":"1","b":"x\\"y"},{"__proto__":"2","b":"z"}]\n',
    );
  });

  it('escape in JSON every character that a terminal would interpret', async () => {
    const values = Array.from({ length: 0xd800 }, (_, code) => `x${String.fromCharCode(code)}`);
    const text = `a,b\n${values.map((value) => `1,${quote(value)}\n`).join('')}`;
    expect(await jsonOf(text, { headerLine: 1, delimiter: ',' })).to.equal(
      linesOf(values.map((b) => ({ a: '1', b }))),
    );
  });

  it('show invalid UTF-8 as U+FFFD, with one warning', async () => {
    const { told, options } = listener();
    const bytes = Buffer.from('a,b\nZo\xeb,1\n\xe2\x82,\xc3\xa9\n', 'latin1');
    const due = [
      { a: 'Zo\ufffd', b: '1' },
      { a: '\ufffd', b: 'é' },
    ];
    expect(await read(bytes, { ...COMPILED, ...options })).to.eql(due);
    expect(told.warnings).to.eql([
      '<bytes>: some text is not valid UTF-8 and shows as U+FFFD; pass --encoding',
    ]);
    expect(await jsonOf(bytes, options)).to.equal(linesOf(due));
  });

  for (const [name, top, again] of [
    ['a header', 'city,n\n', 'city,n\n'],
    ['a quoted header after a mark', '"ci""ty",n\n', '\ufeff"ci""ty",n\n'],
    ['a header with a quote', '"ci""ty",n\n', '"ci""ty",n\n'],
    ['a header with no first name', ',n,m\n', ',n,m\n'],
    ['a sep= line', 'city,n\n', 'SEP=,\ncity,n\n'],
    ['a title as wide as a row', 'Sales 2023,,\n,,\ncity,n,m\n', 'Sales 2024,,\n,,\ncity,n,m\n'],
  ]) {
    it(`pass over ${name} where files were joined`, async () => {
      const row = top.endsWith('m\n') ? 'Oslo,1,2\n' : 'Oslo,1\n';
      const rows = await read(top + row.repeat(3) + again + row, { ...COMPILED, onNote() {} });
      expect(rows.map((each) => Object.values(each)[0])).to.eql(Array(4).fill('Oslo'));
    });
  }

  it('drop trailing separators, and keep a late value after one', async () => {
    const rows = await readCsv(file(`${numbered().replaceAll('\n', ',\n')}7,late,x\n`)).toArray();
    expect([rows[0], rows.at(-1)]).to.eql([
      { id: '0', text: 'row 0' },
      { id: '7', text: 'late', '': 'x' },
    ]);
  });
});

describe('header', () => {
  it('names the columns of a file that has none, and loses no row', () => {
    const rows = parseCsv(';\na;b\nOslo;1,5\n', { header: ['a', 'b'] });
    expect(rows.map(({ a, b }) => `${a} ${b}`)).to.eql([' ', 'a b', 'Oslo 1,5']);
  });

  it('chooses the separator that gives so many columns', () => {
    expect(parseCsv('1,5;2,5\n', { header: ['a', 'b'] })).to.eql([{ a: '1,5', b: '2,5' }]);
  });

  it('takes a comma for text where another separator fits as well', () => {
    for (const separator of ';\t|') {
      expect(
        parseCsv(`Oslo${separator}12,5\nBonn${separator}3,25\n`, { header: ['a', 'b'] })[0].b,
      ).to.equal('12,5');
    }
    expect(parseCsv('a;b,1\nc,2\n', { header: ['a', 'b'] })[0].a).to.equal('a;b');
  });

  it('warns of a first row that has its names', () => {
    const { told, options } = listener();
    expect(parseCsv('a,b\n1,2\n', { ...options, header: ['a', 'b'] })).to.have.length(2);
    expect(told.warnings.join()).to.include('is read as data');
  });

  it('replaces the names on headerLine', () => {
    expect(parseCsv('x,y\n1,2\nx,y\n', { onNote() {}, header: ['a', 'b'], headerLine: 1 })).to.eql([
      { a: '1', b: '2' },
    ]);
  });

  it('does not hide a further column', async () => {
    const error = await failureOf(() => parseCsv('1,2,3\n', { header: ['a', 'b'] }));
    expect([error.code, error.fault.line]).to.eql(['ROW_FIELD_COUNT', 1]);
  });
});

describe('a warning', () => {
  const warningsOf = (text, options) => {
    const warnings = [];
    parseCsv(text, { ...options, onWarning: (warning) => warnings.push(warning) });
    return warnings.join();
  };

  it('tells of passed-over rows, unless a note does', () => {
    expect(warningsOf('Sales\n\na,b\n1,2\n')).to.include('passed over the rows above line 3');
    expect(warningsOf('Sales\n\na,b\n1,2\n', { onNote() {} })).to.equal('');
  });

  it('tells of an option that has no effect', () => {
    expect(warningsOf('a,b\n', { quote: "'" })).to.equal(
      'there is no option "quote", so it has no effect',
    );
  });
});

describe('a bad row', () => {
  it('is thrown with its place, after the rows before it', async () => {
    const path = file(`${numbered()}1,2,3\n4,5\n`);
    let count = 0;
    const error = await failureOf(async () => {
      for await (const rows of readCsv(path).batches()) count += rows.length;
    });
    expect(count).to.equal(150_000);
    expect(error.fault).to.include({
      file: path,
      line: 150_002,
      text: '1,2,3',
      code: 'ROW_FIELD_COUNT',
    });
  });

  it('is left out on request, unless all are', async () => {
    const { told, options } = listener();
    const skipping = { ...options, ...COMPILED, onError: 'skip' };
    expect(await read('a,b\n1,2\n3\n"4"x,5\n6,7\n', skipping)).to.have.length(2);
    expect(told.rejects).to.eql(['3 ROW_FIELD_COUNT', '4 ROW_TEXT_AFTER_QUOTE']);
    expect((await failureOf(() => parseCsv('a,b\n1\n', skipping))).code).to.equal(
      'CSV_EVERY_ROW_BAD',
    );
  });
});

describe('parseCsv', () => {
  const due = [{ a: 'é€', b: '5" disk' }];

  it('takes text and bytes, in other encodings and with escaped quotes', () => {
    expect(parseCsv('\ufeffa,b\né€,5" disk')).to.eql(due);
    expect(parseCsv(new TextEncoder().encode('a,b\né€,5" disk').buffer)).to.eql(due);
    expect(parseCsv(Buffer.from('\ufeffa\tb\né€\t5" disk', 'utf16le'))).to.eql(due);
    expect(
      parseCsv(Buffer.from('a,b\n\xe9\x80,5" disk', 'latin1'), { encoding: 'windows-1252' }),
    ).to.eql(due);
    expect(parseCsv('a,b\né€,"5\\" disk"', { escape: '\\' })).to.eql(due);
  });

  it('reads more than the head', () => {
    expect(parseCsv(numbered()).at(-1)).to.eql({ id: '149999', text: 'row 149999' });
  });

  for (const [code, content, options] of [
    ['FILE_EMPTY', ''],
    ['CSV_UNCLOSED_QUOTE', 'a,b\n1,"2\n'],
    ['FILE_NOT_CSV', Buffer.from([0x1f, 0x8b, 8])],
    ['USAGE_BAD_SOURCE', undefined],
    ['USAGE_ENCODING', Buffer.from('a'), { encoding: 'none' }],
    ['USAGE_BAD_OPTION', 'a', { header: true }],
    ['USAGE_BAD_OPTION', 'a', { columns: true }],
    ['USAGE_BAD_OPTION', 'a', { columns: { a: 'float' } }],
    ['USAGE_BAD_OPTION', 'a', { onError: 'ignore' }],
    ['USAGE_BAD_OPTION', 'a', { timeZone: 'Asia/Tokyo' }],
    ['USAGE_BAD_OPTION', 'a', { delimiter: [',', ';'] }],
    ['USAGE_BAD_OPTION', 'a', { columns: new Map() }],
    ['CSV_NO_SUCH_COLUMN', 'a', { columns: ['b'] }],
  ]) {
    it(`fails with ${code} on ${JSON.stringify(options ?? content)}`, async () => {
      expect((await failureOf(() => parseCsv(content, options))).code).to.equal(code);
    });
  }
});
