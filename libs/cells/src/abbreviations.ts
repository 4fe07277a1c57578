/* What the abbreviations of time zones mean. The tables hold hours ahead of UTC. */
import type { Zone } from '@ledgerfold/calendar';
import { quoted } from '@ledgerfold/core';
import { Refusal } from './refusal.js';

export interface LocalClock extends Pick<Zone, 'name' | 'fromWallClock'> {
  /** The zone that says what an abbreviation in a time means, if it is not this one. */
  readonly forAbbreviations?: LocalClock;
}

/** Milliseconds ahead of UTC, or a conversion where that varies. Both use NaN for what is unknown. */
export type Offset = number | LocalClock['fromWallClock'];

export const UTC: LocalClock = { name: 'UTC', fromWallClock: (wallClock) => wallClock };

type Table<Value> = Readonly<Record<string, Value>>;

const HOUR_MS = 3_600_000;

// prettier-ignore
const ONE_MEANING: Table<number> = {
  WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, WEZ: 0, WESZ: 1, MEZ: 1, MESZ: 2, OEZ: 2,
  OESZ: 3, SEČ: 1, SELČ: 2, MSK: 3, MSD: 4, TRT: 3, IDT: 3, WAT: 1, CAT: 2, SAST: 2, EAT: 3, GST: 4,
  PKT: 5, NPT: 5.75, ICT: 7, WIB: 7, WITA: 8, WIT: 9, SGT: 8, HKT: 8, MYT: 8, PHT: 8, JST: 9, KST: 9,
  AWST: 8, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13, BRT: -3, BRST: -2,
  ART: -3, CLT: -4, CLST: -3, COT: -5, PET: -5, NST: -3.5, NDT: -2.5, ADT: -3, EST: -5, EDT: -4,
  MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10, HDT: -9,
};

/** Any zone that has one of these offsets, in winter or in summer, chooses it. */
const SEVERAL_MEANINGS: Table<{ hours: readonly number[]; example: string }> = {
  AST: { hours: [-4, 3], example: 'America/Halifax' },
  BST: { hours: [1, 6], example: 'Europe/London' },
  CST: { hours: [-6, 8], example: 'America/Chicago' },
  CDT: { hours: [-5], example: 'America/Chicago' },
  IST: { hours: [5.5], example: 'Asia/Kolkata' },
};

/** Meanings that hold in one country. To share its offset is not enough: New York is not Cuba. */
const LOCAL_MEANINGS: Table<readonly (readonly [place: RegExp, hours: number])[]> = {
  CST: [[/Havana|Cuba$/i, -5]],
  CDT: [[/Havana|Cuba$/i, -4]],
  IST: [
    [/Dublin|Eire/i, 1],
    [/Jerusalem|Tel_Aviv|Israel/i, 2],
  ],
  PST: [[/Manila/i, 8]],
};

/** These name a winter time, but are also written all year for a region's clocks. */
const REGIONS: Table<string> = {
  WET: 'Europe/Lisbon',
  WEZ: 'Europe/Lisbon',
  CET: 'Europe/Berlin',
  MEZ: 'Europe/Berlin',
  SEČ: 'Europe/Prague',
  EET: 'Europe/Athens',
  OEZ: 'Europe/Athens',
};

/** A day in winter and one in summer, which show both offsets of a zone that has two. */
const SEASONS = [Date.UTC(2020, 0, 15), Date.UTC(2020, 6, 15)];

/** Between these local times, Moscow's clocks were an hour further ahead, under the same name. */
const MOSCOW_AHEAD = { from: Date.UTC(2011, 2, 27, 3), to: Date.UTC(2014, 9, 26, 2) };

export const ABBREVIATIONS: readonly string[] = Object.keys({
  ...ONE_MEANING,
  ...SEVERAL_MEANINGS,
});

/** Here and below, an abbreviation is in upper case. */
export function isAbbreviation(word: string): boolean {
  return word in ONE_MEANING || word in SEVERAL_MEANINGS;
}

/** What an abbreviation means to a user in `zone`, taking a region's name for its winter time. */
export function offsetNamed(abbreviation: string, zone: LocalClock): Offset {
  const local = LOCAL_MEANINGS[abbreviation] ?? [];
  const [, own] = local.find(([place]) => place.test(zone.name)) ?? [];
  if (own !== undefined) return own * HOUR_MS;
  if (abbreviation === 'MSK') return fromMoscowClock;
  const several = SEVERAL_MEANINGS[abbreviation];
  if (!several) return (ONE_MEANING[abbreviation] ?? NaN) * HOUR_MS;

  const isOffset = /^(?:UTC|GMT)?[+-]/i.test(zone.name);
  const candidates = isOffset
    ? [...several.hours, ...local.map(([, hours]) => hours)]
    : several.hours;
  const agrees = (hours: number): boolean => SEASONS.some((day) => hoursOn(day, zone) === hours);
  return (candidates.find(agrees) ?? NaN) * HOUR_MS;
}

/** As `offsetNamed`, but in summer a region's name needs a `zone` with that winter time. */
export function seasonalOffsetNamed(abbreviation: string, zone: LocalClock): Offset {
  if (!(abbreviation in REGIONS)) return offsetNamed(abbreviation, zone);
  const hours = ONE_MEANING[abbreviation]!;
  // UTC is the default, and so says nothing of WET.
  const isInRegion = zone.name !== 'UTC' && hoursOn(SEASONS[0]!, zone) === hours;
  return (wallClock) => {
    const inWinter = wallClock - hours * HOUR_MS;
    if (!isEuropeanSummer(inWinter)) return inWinter;
    return isInRegion ? zone.fromWallClock(wallClock) : NaN;
  };
}

export function fromWallClock(wallClock: number, offset: Offset): number {
  return typeof offset === 'number' ? wallClock - offset : offset(wallClock);
}

/** Why an abbreviation gave no offset. */
export function refuseAbbreviation(abbreviation: string): Refusal {
  const refusal = (cause: string, remedy?: string): Refusal =>
    new Refusal({
      code: 'ROW_BAD_ZONE',
      reason: `the time zone ${quoted(abbreviation)} ${cause}`,
      remedy,
    });
  const [region, several] = [REGIONS[abbreviation], SEVERAL_MEANINGS[abbreviation]];
  if (region) {
    return refusal(
      'is a winter time, but this date is in summer',
      `Pass --tz ${region} if the clocks were on summer time, or --tz +0${ONE_MEANING[abbreviation]}:00 if not.`,
    );
  }
  if (!several) return refusal('is unknown (expected one such as CEST or +02:00)');
  return refusal(
    'has several meanings',
    `Pass the zone that it stands for, as in --tz ${several.example}.`,
  );
}

function hoursOn(day: number, zone: LocalClock): number {
  return (day - zone.fromWallClock(day)) / HOUR_MS;
}

function fromMoscowClock(wallClock: number): number {
  const isAhead = wallClock >= MOSCOW_AHEAD.from && wallClock < MOSCOW_AHEAD.to;
  return wallClock - (ONE_MEANING['MSK']! + Number(isAhead)) * HOUR_MS;
}

/** By the common rule, which began in 1981, and ended summer in September until 1995. */
function isEuropeanSummer(instant: number): boolean {
  const year = new Date(instant).getUTCFullYear();
  const changeIn = (month: number): number => {
    const lastDay = new Date(Date.UTC(year, month, 0, 1));
    return lastDay.getTime() - lastDay.getUTCDay() * 24 * HOUR_MS;
  };
  return year >= 1981 && instant >= changeIn(3) && instant < changeIn(year < 1996 ? 9 : 10);
}
