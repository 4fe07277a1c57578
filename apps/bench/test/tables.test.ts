import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { aggregateCommand, aggregateFunction, assertGroups } from '../src/contestants/groups.js';
import { LIBRARIES } from '../src/contestants/libraries.js';
import { jsonWriters, objectReader } from '../src/contestants/rows.js';
import { race } from '../src/harness/race.js';
import { countText, generatedTable } from '../src/table.js';

const folder = mkdtempSync(join(tmpdir(), 'bench-tables-'));
after(() => rmSync(folder, { recursive: true }));

async function failuresOf(contestants) {
  const results = await race(contestants, { runs: 1, budget: 60, log: () => {} });
  return results.map(({ failure }) => failure);
}

describe('the contestants on tables', () => {
  for (const shape of ['cities', 'sensors', 'orders']) {
    it(`find the generator's groups of ${shape}`, async () => {
      const table = generatedTable(folder, shape, 30_000);
      const failures = await failuresOf([aggregateCommand(table), aggregateFunction(table)]);
      expect(failures).to.eql([undefined, undefined]);
    });
  }

  it('fail on a wrong number, a lost group and a further one', () => {
    const table = { groups: { a: ['15e-1', '1'], b: ['2', '1'] } };
    assertGroups('[{"k":"a","sum":1.5,"count":1},["b","2.0","1"]]', table);
    for (const answer of [
      '[["a",1.4,1],["b",2,1]]',
      '[["a",1.5,1]]',
      '[["a",1.5,1],["b",2,1],["c",0,1]]',
    ]) {
      expect(() => assertGroups(answer, table)).to.throw('wrong answer');
    }
  });

  it('read the same rows, and fail on other counts', async () => {
    const table = generatedTable(folder, 'orders', 1000);
    const file = { ...table, ...countText(table.path) };
    const readers = ['ledgerfold', 'ledgerfold, row by row', ...LIBRARIES];
    const right = [...readers.map((reader) => objectReader(file, reader)), jsonWriters(file)[0]];
    expect(await failuresOf(right)).to.eql(right.map(() => undefined));

    const other = { ...file, characters: file.characters + 1 };
    for (const failure of await failuresOf([
      objectReader(other, 'ledgerfold'),
      jsonWriters(other)[0],
    ])) {
      expect(failure).to.include('wrong answer');
    }
  });
});
