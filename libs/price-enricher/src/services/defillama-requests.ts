/*
 * DefiLlama has three endpoints for past prices. Requests are spaced in time, so their number
 * decides how long a run takes, and the endpoint that needs the fewest is used.
 *
 *   /prices/historical   many coins on one day
 *   /chart               500 prices on consecutive days
 *   /batchHistorical     about 440 prices on any days, as each day takes room in the URL
 */
import { closeOf } from '../days.js';
import { entryOf, groupBy } from '../maps.js';
import type { Day, PriceDay } from '../price-source.js';
import { batchesOf, windowsOf } from './batches.js';
import type { WantedDays } from './feed.js';

/** Keeps a URL under 6,000 characters. The service is reported to refuse one of about 9,000. */
const MAX_LIST_LENGTH = 5900;
const IDS_IN_PATH = { count: 150, characters: MAX_LIST_LENGTH };
/** The limit on coins times days in one `/chart` request. */
const MAX_CHART_POINTS = 500;
/** The room that a Unix time takes in a URL: ten digits and an escaped comma. */
const TIME_LENGTH = 13;
/** The day of Bitcoin's first block. No earlier day has a price, so none is requested. */
const FIRST_DAY = '2009-01-03';

export interface CoinsRequest {
  readonly path: string;
  readonly query: Record<string, string | number>;
  /** The prices that the reply is read for. */
  readonly wanted: WantedDays;
  /** Whether the reply has a list of samples for each coin, rather than one sample. */
  readonly isSeries: boolean;
}

/** The coins and days of one `/batchHistorical` request, and the room that is left in its URL. */
interface Batch {
  readonly wanted: Map<string, readonly Day[]>;
  room: number;
}

export function currentRequests(ids: readonly string[]): CoinsRequest[] {
  return oneDayRequests(ids, 'now');
}

/** The fewest requests that fetch the wanted closes. */
export function planRequests(wanted: WantedDays): CoinsRequest[] {
  const possible = new Map(
    [...wanted].map(([id, days]) => [id, days.filter((day) => day >= FIRST_DAY)]),
  );
  const [charts, batches] = [chartRequests(possible), batchRequests(possible)];
  // Of plans that are equally long the first is taken, and a chart also fetches days in between.
  const series = [...possible.values()].every(isConsecutive)
    ? [charts, batches]
    : [batches, charts];
  return [dayByDayRequests(possible), ...series].reduce((best, plan) =>
    plan.length < best.length ? plan : best,
  );
}

function isConsecutive(days: readonly Day[]): boolean {
  return windowsOf(days, days.length).length <= 1;
}

function dayByDayRequests(wanted: WantedDays): CoinsRequest[] {
  const idsByDay = new Map<Day, string[]>();
  for (const [id, days] of wanted) {
    for (const day of days) entryOf(idsByDay, day, () => []).push(id);
  }
  return [...idsByDay].flatMap(([day, ids]) => oneDayRequests(ids, day));
}

function oneDayRequests(ids: readonly string[], day: PriceDay): CoinsRequest[] {
  const path = day === 'now' ? 'prices/current' : `prices/historical/${closeOf(day)}`;
  const days = [day];
  return batchesOf(ids, IDS_IN_PATH).map((batch) => ({
    path: `${path}/${batch.join()}`,
    query: {},
    wanted: new Map(batch.map((id) => [id, days])),
    isSeries: false,
  }));
}

function chartRequests(wanted: WantedDays): CoinsRequest[] {
  // Coins that are wanted on the same days can share a chart.
  const groups = groupBy(wanted.keys(), (id) => wanted.get(id)!.join());
  return [...groups.values()].flatMap((ids) =>
    windowsOf(wanted.get(ids[0]!)!, MAX_CHART_POINTS).flatMap(({ days, first, span }) => {
      const count = Math.min(IDS_IN_PATH.count, Math.floor(MAX_CHART_POINTS / span));
      return batchesOf(ids, { ...IDS_IN_PATH, count }).map((batch) => ({
        path: `chart/${batch.join()}`,
        query: { start: closeOf(first), span, period: '1d' },
        wanted: new Map(batch.map((id) => [id, days])),
        isSeries: true,
      }));
    }),
  );
}

function batchRequests(wanted: WantedDays): CoinsRequest[] {
  const batches: Batch[] = [];
  for (const [id, days] of wanted) {
    let rest = days;
    for (let index = 0; rest.length > 0; index++) {
      rest = fill((batches[index] ??= { wanted: new Map(), room: MAX_LIST_LENGTH }), id, rest);
    }
  }
  return batches.map((batch) => {
    const times = [...batch.wanted].map(([id, days]) => [id, days.map(closeOf)]);
    const coins = JSON.stringify(Object.fromEntries(times));
    return { path: 'batchHistorical', query: { coins }, wanted: batch.wanted, isSeries: true };
  });
}

/** Adds as many of a coin's days to a batch as it can take, and gives the rest. */
function fill(batch: Batch, id: string, days: readonly Day[]): readonly Day[] {
  const room = batch.room - encodeURIComponent(`"${id}":[]`).length;
  const count = Math.min(days.length, Math.floor(room / TIME_LENGTH));
  if (count <= 0 || [...batch.wanted.keys()].some((other) => canBeConfused(id, other))) return days;
  batch.wanted.set(id, days.slice(0, count));
  batch.room = room - count * TIME_LENGTH;
  return days.slice(count);
}

/**
 * Some versions of `/batchHistorical` match ids by substring, and so lose `bitcoin` when it is
 * sent with `bitcoin-cash`.
 */
function canBeConfused(id: string, other: string): boolean {
  const [a, b] = [nameOf(id), nameOf(other)];
  return a.includes(b) || b.includes(a);
}

function nameOf(id: string): string {
  return id.slice(id.indexOf(':') + 1).toLowerCase();
}
