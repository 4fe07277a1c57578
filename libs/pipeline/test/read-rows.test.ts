import { PARSER_NAMES, readRows } from '@ledgerfold/pipeline';
import { openCsv } from '@ledgerfold/source';
import { collect, failureOf, scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';

const COUNT = 6000;
const PADDING = 'x'.repeat(200);
const path = scratchFolder()(
  `id,text\n${Array.from({ length: COUNT }, (_, id) => `${id},${PADDING}\n`).join('')}`,
);

describe('a batch of readRows that is kept', () => {
  for (const parser of PARSER_NAMES) {
    it(`is still right with ${parser}`, async () => {
      const batches = await collect(readRows(await openCsv(path), { parser, bufferSize: 50_000 }));
      const found = batches.flatMap((rows) =>
        Array.from({ length: rows.length }, (_, at) => [rows.row(at)[0], rows.locate(at).line]),
      );
      expect(found).to.eql(Array.from({ length: COUNT }, (_, id) => [`${id}`, id + 2]));
    });
  }

  it('throws if it was read in place', async () => {
    const batches = readRows(await openCsv(path), { inPlace: true });
    const { value: first } = await batches.next();
    expect(first.row(0)[0]).to.equal('0');
    await batches.next();
    for (const use of ['row', 'locate', 'fieldSpans', 'columns', 'multilineRows', 'runKernel']) {
      expect((await failureOf(() => first[use](0))).code, use).to.equal('USAGE_STALE_BATCH');
    }
    await batches.return();
  });
});
