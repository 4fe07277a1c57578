import type { Dialect } from '@ledgerfold/core';
import type { Random } from '@ledgerfold/generator';
import { planLedger, type LedgerOptions, type LedgerPlan } from '@ledgerfold/ledger';
import { listOf, oneIn } from '../choices.js';
import { mutate } from '../mutate.js';
import { eraOf, type Era } from './eras.js';
import { lineWriter } from './lines.js';
import { tableOf } from './table.js';

/** A ledger with a random layout. */
export interface Specimen {
  readonly dialect: Dialect;
  readonly options: LedgerOptions;
  readonly plan: LedgerPlan;
  readonly era: Era;
  /** Its rows are valid and have one form, so a kernel should take nearly all. */
  readonly isOrdinary: boolean;
  readonly headerLine: Buffer;
  readonly body: Buffer;
}

export function specimenOf(random: Random): Specimen {
  const isOrdinary = oneIn(random, 4);
  // Some of the separators that only a flag can name are also parts of times and amounts.
  const delimiter = random.pick(oneIn(random, 10) ? ':.-+' : ',,,;\t|');
  const dialect = { delimiter, padded: oneIn(random, 6) };
  const era = eraOf(random);
  const decimalMark = random.pick(['.', '.', '.', ',', undefined] as const);
  const { layout, header: names, rowForm } = tableOf(random, era, decimalMark, isOrdinary);
  const options = { layout, decimalMark, timeZone: era.timeZone };
  const trailing = oneIn(random, 6) ? [''] : [];
  const header = [...names, ...trailing];
  const { plan } = planLedger({ dialect, header, headerLine: 1, sample: () => [] }, options);

  // Each run of rows has forms of its own, as where exports were joined.
  const runs = listOf(isOrdinary ? 1 : random.pick([1, 1, 2, 4]), (nth) => {
    const style = { random, isOdd: !isOrdinary && !oneIn(random, 3), mayHaveAffixes: !isOrdinary };
    const [rowOf, lineOf] = [rowForm(style), lineWriter(style, dialect)];
    const count = oneIn(random, 100) ? 2000 : random.between(1, 150);
    const rows = listOf(count, () => [...rowOf(), ...trailing]);
    return (nth > 0 && oneIn(random, 2) ? [header, ...rows] : rows).map(lineOf).join('');
  });
  const body = Buffer.from(runs.join(''));
  const leastWidth = names.findLastIndex((name) => !name.startsWith('note')) + 1;
  return {
    dialect,
    options,
    plan: {
      ...plan,
      numbers: { mark: decimalMark },
      ...(oneIn(random, 2) && { leastWidth, loneShortRow: undefined }),
    },
    era,
    isOrdinary,
    headerLine: Buffer.from(lineWriter({ random, isOdd: false }, dialect)(header)),
    body: isOrdinary ? body : mutate(random, body),
  };
}
