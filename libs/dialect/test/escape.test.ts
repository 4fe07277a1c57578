import { expect } from 'chai';
import fc from 'fast-check';
import { withDoubledQuotes } from '@ledgerfold/dialect';

async function rewritten(pieces, options = {}) {
  const chunks = [pieces].flat().map((piece) => Buffer.from(piece));
  const output = [];
  for await (const chunk of withDoubledQuotes(chunks, { escape: '\\', ...options })) {
    output.push(chunk);
  }
  return Buffer.concat(output).toString();
}

describe('withDoubledQuotes', () => {
  for (const [name, written, usual = written] of [
    ['doubles an escaped quote', '"a \\"b\\"",1', '"a ""b""",1'],
    ['halves an escaped backslash, also before the closing quote', '"a\\\\b\\\\",1', '"a\\b\\",1'],
    ['drops the backslash that MySQL puts before a line feed', '"a\\\nb",1', '"a\nb",1'],
    ['keeps a doubled quote, as PHP writes it', '"a""b\\"",1', '"a""b""",1'],
    ['keeps a backslash before anything else', '"C:\\temp\\new",1'],
    ['keeps a field without quotes', '\\\\host\\"a,\\N'],
    ['opens no field at a quote after another separator', 'a;"b\\\\,"\\""', 'a;"b\\\\,""""'],
    ['opens no field after a space, unless all are padded', '1,2\n3, "\\\\'],
    ['keeps a last backslash', '1,"a\\'],
  ]) {
    it(name, async () => expect(await rewritten(`x,y\n${written}`)).to.equal(`x,y\n${usual}`));
  }

  it('follows the dialect, whether it is detected, declared or given', async () => {
    for (const [top, separator, options] of [
      ['x;y', ';'],
      ['x, y', ', '],
      ['sep=:\nx:y', ':'],
      ['x~y', '~', { delimiter: '~' }],
    ]) {
      const text = await rewritten(`${top}\n1${separator}"\\""\n`, options);
      expect(text).to.equal(`${top}\n1${separator}""""\n`);
    }
  });

  it('gives the usual form of any fields, wherever the chunks are cut', async () => {
    const head = `x,y\n${`1,${'2'.repeat(1024)}\n`.repeat(1024)}`;
    const field = fc.string({ unit: fc.constantFrom(...'"\\,\na é') });
    const write = (fields, escaped) => fields.map((text) => `"${escaped(text)}"`).join(',');
    const property = fc.asyncProperty(fc.array(field, { minLength: 20 }), async (fields) => {
      const bytes = Buffer.from(write(fields, (text) => text.replace(/["\\]/g, '\\$&')));
      const text = await rewritten([head, ...[...bytes].map((byte) => Buffer.of(byte))]);
      expect(text.slice(head.length)).to.equal(write(fields, (text) => text.replaceAll('"', '""')));
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('takes other signs, and a quote for the usual grammar', async () => {
    expect(await rewritten('"^"\\"', { escape: '^' })).to.equal('"""\\"');
    expect(await rewritten('"\\""', { escape: '\\\\' })).to.equal('""""');
    expect(await rewritten('"a""\\"', { escape: '"' })).to.equal('"a""\\"');
  });

  it('refuses what cannot be an escape character', async () => {
    for (const escape of ['', 'n', ',', ' ', '§', "'\\'"]) {
      expect(await rewritten('a', { escape }).catch(({ code }) => code)).to.equal('USAGE_ESCAPE');
    }
  });
});
