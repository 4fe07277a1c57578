import { createBufferParser } from '@ledgerfold/parser-buffer';
import { expect } from 'chai';
import fc from 'fast-check';
import { PARSERS } from './parsers.js';
import { cut, read, REFUSED } from './read.js';

const RUNS = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 300),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

const DIALECTS = [...',,,;\t|\\]^.\0a\v'].flatMap((delimiter) => [
  { delimiter },
  { delimiter },
  { delimiter, padded: true },
]);

const ODD_TEXT = [..."\t\0\v\\#'$&,\u00a0\u0085\u2028\ufeff€𝄞", '__proto__'];
const INVALID_UTF8 = [[0xff], [0xfe], [0xe2], [0x82, 0xac], [0xef, 0xbb]];

const join = (parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const lineEnd = fc.constantFrom('\n', '\r\n', '\r', '\r\r\n', '\n\n');

function piece({ delimiter }) {
  return fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom('a', '1', ' ', '"', '""', delimiter, delimiter) },
    { weight: 2, arbitrary: lineEnd },
    fc.constantFrom(...ODD_TEXT, ...INVALID_UTF8),
  );
}

const noise = (dialect) => fc.array(piece(dialect), { maxLength: 40, size: 'max' }).map(join);

/** Generates well-formed files. Unlike noise, many take the adapters' path for plain blocks. */
function table(dialect) {
  const text = fc.array(piece(dialect), { maxLength: 3 }).map((parts) => join(parts).toString());
  const field = fc.oneof(
    text.map((content) => `"${content.replaceAll('"', '""')}"`),
    text.map((content) => content.replace(/["\r\n]/g, '')),
  );
  const row = fc.array(field, { minLength: 1, maxLength: 4 });
  return fc
    .tuple(fc.array(row, { maxLength: 5 }), lineEnd)
    .map(([rows, end]) => join(rows.map((fields) => fields.join(dialect.delimiter) + end)));
}

/** The unquoted fields of a well-formed record, with `''` for each quoted one. */
function unquotedFields({ text, fields }, { padded }) {
  let rest = text;
  return fields.map((field) => {
    if (padded) rest = rest.replace(/^ +/, '');
    const isQuoted = rest.startsWith('"');
    rest = isQuoted ? rest.replace(/^"(?:[^"]|"")*" */, '') : rest.slice(field.length);
    rest = rest.slice(1);
    return isQuoted ? '' : field;
  });
}

/** The limits that docs/parsers.md gives. A parser refuses these records, and no others. */
const REFUSES = {
  'csv-parser': (fields) => fields.some((field) => field.includes('"')),
  'fast-csv': (fields) =>
    (fields.length > 1 && /^\s+$/.test(fields[0])) || fields.some((field) => /^\s+"/.test(field)),
};

function expectRefusal(name, { line, text }, { fault }) {
  expect(fault).to.include({ code: REFUSED, line, text });
  expect(fault.reason).to.contain(`the ${name} parser cannot read`);
  expect(fault.remedy).to.contain('--parser simd');
}

for (const { name, create } of PARSERS) {
  describe(`${name} against the reference`, () => {
    const parsers = new Map(DIALECTS.map((dialect) => [dialect, create(dialect)]));

    async function agrees([dialect, bytes], cuts) {
      const expected = await read(createBufferParser(dialect), [bytes]);
      const positions = cuts.map((position) => position % (bytes.length + 1));
      const found = await read(parsers.get(dialect), cut(bytes, positions));
      expected.records = expected.records.map((record, at) => {
        if (!record.fields || !REFUSES[name]?.(unquotedFields(record, dialect))) return record;
        expectRefusal(name, record, found.records[at]);
        return { line: record.line, text: record.text, fault: found.records[at].fault };
      });
      expect(found).to.deep.equal(expected);
    }

    for (const content of [noise, table]) {
      it(`agrees on any ${content.name}, cut anywhere`, async () => {
        const files = DIALECTS.map((dialect) => fc.tuple(fc.constant(dialect), content(dialect)));
        const cuts = fc.array(fc.nat(), { maxLength: 4 });
        await fc.assert(fc.asyncProperty(fc.oneof(...files), cuts, agrees), RUNS);
      });
    }
  });
}
