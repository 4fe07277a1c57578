import { expect } from 'chai';
import { CASES } from './cases.js';
import { PARSERS } from './parsers.js';
import { cut, outline, read, readStage, REFUSED } from './read.js';

for (const { name, create, stage } of PARSERS) {
  describe(name, () => {
    for (const { name: what, csv, dialect, rows, refused } of CASES) {
      it(`reads ${what}, wherever chunks are cut`, async () => {
        const expected = rows.map(([line, row]) => [
          line,
          refused?.[name]?.includes(line) ? REFUSED : row,
        ]);
        const bytes = Buffer.from(csv);
        const positions = [...bytes.keys()];
        expect(outline(await readStage(stage(dialect), [bytes]))).to.deep.equal(expected);
        const parser = create(dialect);
        for (const cuts of [positions, ...positions.map((position) => [position])]) {
          const found = outline(await read(parser, cut(bytes, cuts)));
          expect(found, `cut at ${cuts}`).to.deep.equal(expected);
        }
      });
    }

    it('yields a batch for blank lines alone', async () => {
      const batches = [];
      for await (const { length, nextLine } of create().parse(Buffer.from('\n\r\n'), 7)) {
        batches.push({ length, nextLine });
      }
      expect(batches).to.deep.equal([{ length: 0, nextLine: 9 }]);
    });

    it('leaves its input unchanged', async () => {
      const bytes = Buffer.from('"a""b",c\n');
      for await (const batch of create().parse(bytes, 1)) {
        expect(batch.row(0)).to.deep.equal(['a"b', 'c']);
      }
      expect(bytes.toString()).to.equal('"a""b",c\n');
    });
  });
}
