import { pipeline } from 'node:stream/promises';
import { reduceBalances } from 'ledgerfold/balance-reducer';
import { toPostings } from 'ledgerfold/ledger';
import { stitchLines } from 'ledgerfold/line-stitcher';
import { parseSimd } from 'ledgerfold/parser-simd';
import { enrichPrices, openPriceSource, type Valuation } from 'ledgerfold/price-enricher';
import { readSegments, splitSegments } from 'ledgerfold/segment-splitter';

const source = await openPriceSource('prices.csv');
const print = ({ total }: Valuation): void => console.log(`$${total}`); // => $700.92415

await pipeline(
  splitSegments('ledger.csv'),
  readSegments(),
  stitchLines(),
  parseSimd(),
  toPostings(),
  reduceBalances({ before: Date.parse('2019-01-01T00:00Z') }),
  enrichPrices({ source, day: '2018-12-31' }).on('data', print),
);
