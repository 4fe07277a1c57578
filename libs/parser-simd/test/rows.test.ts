import { createBufferParser } from '@ledgerfold/parser-buffer';
import { createSimdParser } from '@ledgerfold/parser-simd';
import { csvText, SEEDED } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';

function contentOf(rows) {
  const records = Array.from({ length: rows.length }, (_, row) => {
    try {
      return [rows.locate(row), rows.row(row)];
    } catch (error) {
      return error.fault ?? error;
    }
  });
  return { records, nextLine: rows.nextLine };
}

const ALWAYS = { compileAfter: 0 };

const parse = (parser, text) => parser.parse(Buffer.from(text), 1)[0];

describe('the SIMD parser', () => {
  for (const padded of [false, true]) {
    it(`reads what the reference reads, ${padded ? 'with' : 'without'} padding`, () => {
      const dialect = { delimiter: ',', padded };
      const reference = createBufferParser(dialect);
      let simd;
      let runs = 0;
      const field = fc.constantFrom(
        '',
        'a',
        'x'.repeat(61),
        ' '.repeat(70),
        '5" b',
        'b""',
        '""',
        '"a,\r\n""b"',
        ' "a"',
        '"\r"',
        '"a"b',
      );
      const record = fc.tuple(
        fc.array(field, { maxLength: 4 }),
        fc.constantFrom('\n', '\n', '\r\n', '\r', '\r\r\n'),
      );
      const wellFormed = fc
        .array(record)
        .map((records) => records.map(([fields, end]) => fields.join() + end).join(''));
      const property = fc.property(
        fc.oneof(
          wellFormed,
          csvText.map((text) => `${text}\n`),
        ),
        (text) => {
          // A parser keeps to the fullest pass that it has needed, and the others must be tried too.
          if (runs++ % 4 === 0) simd = createSimdParser(dialect, ALWAYS);
          expect(contentOf(parse(simd, text))).to.deep.equal(contentOf(parse(reference, text)));
        },
      );
      fc.assert(property, { ...SEEDED, numRuns: 2000 });
    });
  }

  it('keeps a batch readable after later ones', () => {
    const parser = createSimdParser(undefined, ALWAYS);
    const batches = ['a,b\n', '"c",d,e\n'].map((text) => parse(parser, text));
    expect(batches.map((rows) => rows.row(0))).to.deep.equal([
      ['a', 'b'],
      ['c', 'd', 'e'],
    ]);
  });

  it('reads its own input buffer in place, and leaves it as it was', () => {
    const parser = createSimdParser(undefined, ALWAYS);
    const length = parser.input.memory.write('a,b\nc,"d\n');
    expect(parser.parse(parser.input.memory.subarray(0, 4), 1)[0].row(0)).to.deep.equal(['a', 'b']);
    expect(parser.input.memory.toString('utf8', 0, length)).to.equal('a,b\nc,"d\n');
  });

  it('takes the densest blocks that there are', () => {
    const parser = createSimdParser(undefined, ALWAYS);
    const { blockBytes } = parser.input;
    for (const [text, length] of [
      ['abc\n'.repeat(blockBytes / 4), blockBytes / 4],
      ['a\n'.repeat(blockBytes / 2), blockBytes / 2],
      [`${','.repeat(blockBytes - 1)}\n`, 1],
      ['\n'.repeat(blockBytes), 0],
    ]) {
      const rows = parse(parser, text);
      const columns = rows.columns(10_000);
      columns.amounts(9999, '.');
      expect([rows.length, columns.declined().length]).to.deep.equal([length, length]);
    }
  });
});
