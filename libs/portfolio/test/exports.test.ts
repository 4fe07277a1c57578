import { readFileSync } from 'node:fs';
import { Decimal, postingsOf } from '@ledgerfold/core';
import { FAMILIES } from '@ledgerfold/layouts';
import {
  createLedger,
  describeTable,
  parseLayout,
  planLedger,
  recogniseLedger,
} from '@ledgerfold/ledger';
import { createSimdParser } from '@ledgerfold/parser-simd';
import { portfolio } from '@ledgerfold/portfolio';
import { openCsv } from '@ledgerfold/source';
import { expect } from 'chai';
import { EXPORT_FIXTURES } from './export-fixtures.js';
import { balancesOf } from './support.js';

/** The kernel is not compiled for less. */
const KERNEL_BYTES = 2 ** 17;

async function planOf({ path, options }) {
  const input = await openCsv(path, { ...options, recognise: recogniseLedger(options) });
  return { input, ...planLedger(input, options) };
}

/** Whether the header has every name, as a layout file that needs just those would find. */
function fits(header, { identifiedBy }) {
  const layout = { version: 1, name: '', identifiedBy, time: {}, postings: [] };
  return recogniseLedger({ layout })([...header]) === 'header';
}

describe('the exports that are known by their header', () => {
  for (const fixture of EXPORT_FIXTURES) {
    const { name, path, options, balances, warnings } = fixture;

    it(`${name} gives its balances and warnings`, async () => {
      for (const parser of ['simd', 'buffer', 'csv-parse']) {
        const result = await portfolio(path, { ...options, parser });
        expect(balancesOf(result)).to.eql(balances);
        expect(result.warnings, result.warnings.join('\n')).to.have.length(warnings.length);
        for (const part of warnings) expect(result.warnings.join('\n')).to.include(part);
      }
    });

    it(`${name} gives the same by the layout that is printed for it`, async () => {
      const printed = await describeTable((await planOf(fixture)).input, options);
      const layout = parseLayout(JSON.stringify({ ...printed, name: 'A copy' }), 'copy.json');
      expect(balancesOf(await portfolio(path, { ...options, layout }))).to.eql(balances);
    });

    it(`${name} fits its own family, and no other`, async () => {
      const { input } = await planOf(fixture);
      const matches = FAMILIES.filter(({ layouts, refuses = [] }) =>
        [...layouts, ...refuses].some((layout) => fits(input.header, layout)),
      );
      expect(matches.map((family) => family.name)).to.eql([fixture.family]);
    });

    it(`${name} gives the same sums through the kernel`, async () => {
      const { input, plan } = await planOf(fixture);
      const text = `${readFileSync(path, 'latin1').slice(input.data.range.start).trimEnd()}\n`;
      const times = Math.ceil(KERNEL_BYTES / text.length);
      const ledger = await createLedger(plan, { onReject() {} });
      const sums = {};
      const counts = { loose: 0, all: 0 };
      const bytes = Buffer.from(text.repeat(times), 'latin1');
      for await (const rows of createSimdParser(input.dialect).parse(bytes, 1)) {
        const batch = ledger.read(rows);
        counts.loose += batch.loose.length;
        for (const { token, amount } of postingsOf(batch)) {
          sums[token] = amount.plus(sums[token] ?? Decimal.ZERO);
          counts.all++;
        }
      }
      const once = (sum) => String(sum.dividedBy(new Decimal(BigInt(times)), sum.scale + 9));
      expect(Object.fromEntries(Object.entries(sums).map(([k, sum]) => [k, once(sum)]))).to.eql(
        balances,
      );
      if (fixture.isTuned) expect(counts.loose).to.be.below(counts.all / 2);
    });
  }

  for (const { name, layouts } of FAMILIES) {
    it(`${name} has a fixture for each of its layouts, which are plain JSON`, async () => {
      const planned = await Promise.all(
        EXPORT_FIXTURES.filter(({ family }) => family === name).map(planOf),
      );
      const used = planned.map(({ input }) =>
        layouts.findIndex((each) => fits(input.header, each)),
      );
      expect(used).to.include.members([0, ...layouts.keys()]);
      expect(JSON.parse(JSON.stringify(layouts))).to.eql(layouts);
    });
  }
});
