import { adaptParser, checkOptions } from '@ledgerfold/parser-adapter';
import { expect } from 'chai';

function split(text, newline) {
  return text
    .split(newline)
    .slice(0, -1)
    .map((line) => line.split(','));
}

async function batchOf(csv, library, dialect) {
  const parser = adaptParser({ name: 'split', parse: split, ...library }, dialect);
  return (await parser.parse(Buffer.from(csv), 10).next()).value;
}

async function callsFor(csv, dialect) {
  const calls = [];
  const parse = (text, newline) => {
    calls.push([text, newline]);
    return split(text, newline);
  };
  await batchOf(csv, { parse }, dialect);
  return calls;
}

describe('adaptParser', () => {
  it('hands plain records to the library untouched', async () => {
    expect(await callsFor('a,"b"\r\nc\r\n')).to.deep.equal([['a,"b"\r\nc\r\n', '\r\n']]);
  });

  it('drops what the grammar ignores, and holds back malformed records', async () => {
    const calls = await callsFor('\n a, "b" \r"c"d\r\r\n e', { delimiter: ',', padded: true });
    expect(calls).to.deep.equal([['a,"b"\ne\n', '\n']]);
  });

  it("gives the library's fields, for plain and tidied blocks alike", async () => {
    for (const csv of ['a\n', '\na\r']) {
      expect((await batchOf(csv, { parse: () => [['its own']] })).row(0)).to.deep.equal([
        'its own',
      ]);
    }
  });

  it('gives parseBytes the plain blocks of valid UTF-8, and parse all others', async () => {
    const library = {
      parse: (text) => [['text', text]],
      parseBytes: (bytes, newline) => [[bytes, newline]],
    };
    const rowOf = async (csv) => (await batchOf(csv, library)).row(0);
    expect(await rowOf('a,€\r\n')).to.deep.equal([Buffer.from('a,€\r\n'), '\r\n']);
    expect(await rowOf('\na\n')).to.deep.equal(['text', 'a\n']);
    expect(await rowOf([0x61, 0xff, 0x0a])).to.deep.equal(['text', 'a\ufffd\n']);
  });

  it('falls back on parse where parseBytes fails', async () => {
    const parseBytes = () => Promise.reject(new Error('no bytes'));
    expect((await batchOf('a,b\n', { parseBytes })).row(0)).to.deep.equal(['a', 'b']);
  });

  it('names the parser, its limit, the line and the way out', async () => {
    const limitIn = (fields) => (fields.includes('b"') ? 'inches' : undefined);
    const batch = await batchOf('a\n\nb",c\n', { limitIn });
    expect(batch.row(0)).to.deep.equal(['a']);
    expect(() => batch.row(1)).to.throw(
      'line 12: the split parser cannot read inches\n  b",c\nPass --parser simd',
    );
  });

  it('refuses a record of which the library makes two rows', async () => {
    const batch = await batchOf('a\n"b\nc"\nd\n');
    expect([batch.row(0), batch.row(2)]).to.deep.equal([['a'], ['d']]);
    expect(() => batch.row(1)).to.throw('line 11: the split parser reads this record as 2 rows');
  });

  it('refuses a record on which the library fails, and keeps the cause', async () => {
    const cause = new Error('no b');
    const parse = async (text, newline) => {
      if (text.includes('b')) throw cause;
      return split(text, newline);
    };
    const batch = await batchOf('a\nb\nc\n', { parse });
    expect([batch.row(0), batch.row(2)]).to.deep.equal([['a'], ['c']]);
    expect(() => batch.row(1))
      .to.throw(/^line 11: .*"no b"/)
      .that.includes({ code: 'PARSER_UNSUPPORTED', cause });
  });
});

describe('checkOptions', () => {
  it('names the option that is refused, and those that are not', () => {
    expect(() => checkOptions('split', { trim: true, header: true }, ['trim']))
      .to.throw(/option "header"\n.*: trim\.$/)
      .that.includes({ code: 'PARSER_OPTION' });
  });
});
