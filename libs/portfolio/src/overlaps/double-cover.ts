import type { Context } from './context.js';
import { grouped } from '../grouped.js';
import { namesOf } from './messages.js';
import { intersect, periodOf } from './periods.js';
import type { SeenLedger } from './seen-ledger.js';

/** A list of transfers has the time at which one began, and a statement that at which it was booked. */
const TRANSFER_DELAY_MS = 3_600_000;

/** Warns where two kinds of export of one platform list the same events, in rows that differ. */
export function warnOfDoubleCover(ledgers: readonly SeenLedger[], context: Context): void {
  const exports = ledgers.filter(({ ledger }) => ledger.family);
  for (const ofPlatform of grouped(exports, platformOf)) {
    const kinds = grouped(ofPlatform, ({ kind }) => kind);
    // A complete export comes first, so that the advice is to leave out the other.
    kinds.sort(([a], [b]) => Number(!!coverOf(a!)) - Number(!!coverOf(b!)));
    for (const [nth, kind] of kinds.entries())
      for (const earlier of kinds.slice(0, nth)) warnOfKinds(earlier, kind, context);
  }
}

function warnOfKinds(
  first: readonly SeenLedger[],
  second: readonly SeenLedger[],
  { session, query }: Context,
): void {
  const [wide, narrow] = [coverOf(first[0]!), coverOf(second[0]!)];
  if (wide && wide !== narrow) return;
  const meeting = (these: readonly SeenLedger[], those: readonly SeenLedger[]): SeenLedger[] => {
    const slack = narrow === 'transfers' && !wide ? TRANSFER_DELAY_MS : 0;
    const periods = those
      .map((seen) => periodOf(seen, query.before))
      .map(({ start, end }) => ({ start: start - slack, end: end + slack }));
    return these.filter((seen) => {
      const own = periodOf(seen, query.before);
      return periods.some((period) => intersect(own, period));
    });
  };
  const [seen, ...more] = meeting(second, first);
  if (!seen) return;
  const subject = more.length > 0 ? `it, like ${namesOf(more)},` : 'it';
  const events = `${seen.ledger.family!.platform} ${narrow ?? 'transactions'}`;
  const spare = wide === narrow ? 'one kind of export' : `the export of ${narrow}`;
  session.warn(seen.ledger.input, [
    `${subject} covers the same ${events} as ${namesOf(meeting(first, second))} where their periods overlap, so those count twice; leave out ${spare}, or name two accounts with --accounts if they are not one`,
  ]);
}

/** Each family is an account of its own by default, though the coins are the same. */
function platformOf({ holding, ledger: { family } }: SeenLedger): string {
  return JSON.stringify([family!.platform, holding === family!.name ? '' : holding]);
}

function coverOf({ ledger }: SeenLedger): 'trades' | 'transfers' | undefined {
  return ledger.layout?.covers;
}
