import type { Random } from '@ledgerfold/generator';

/** The times of a ledger, which lie round one wall-clock time of a zone. */
export interface Era {
  readonly timeZone: string;
  /** A wall-clock time, given as if it were UTC. */
  next(): number;
}

const HOUR_MS = 3_600_000;
const SPANS = [3, 3, 72, 2000, 2000, 100_000, 2_000_000].map((hours) => hours * HOUR_MS);

/** Ends of months, lengths of epoch times, and clock changes at midnight or of an unusual size. */
const CENTRES = [
  'UTC 2020-02-29T23:00',
  'UTC 2019-12-31T23:00',
  'UTC 2001-09-09T01:46',
  'UTC 1970-01-01T00:00',
  'UTC 1900-03-01T00:00',
  'UTC 2286-11-20T17:46',
  'Asia/Kolkata 2024-03-01T00:00',
  'America/New_York 2021-03-14T02:00',
  'America/New_York 1969-10-26T01:00',
  'Europe/Berlin 2021-10-31T02:00',
  'Australia/Lord_Howe 2020-10-04T02:00',
  'America/Sao_Paulo 2018-02-18T00:00',
  'America/Asuncion 2023-10-01T00:00',
  'America/Havana 2020-11-01T00:00',
  'America/St_Johns 2009-11-01T00:00',
  'Pacific/Apia 2011-12-30T00:00',
  'Africa/Cairo 2010-09-30T23:00',
  'Africa/Monrovia 1972-01-07T00:00',
];

export function eraOf(random: Random): Era {
  const [timeZone, time] = random.pick(CENTRES).split(' ');
  const [centre, span] = [Date.parse(`${time}Z`), random.pick(SPANS)];
  return {
    timeZone: timeZone!,
    next() {
      // Round times, and those just before them, fall on the edges of periods.
      const step = random.pick([1, 1, HOUR_MS / 2]);
      const time = centre + (2 * random.fraction() - 1) * span;
      return Math.round(time / step) * step - random.pick([0, 0, 1]);
    },
  };
}

export function dayOf(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}
