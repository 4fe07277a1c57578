import { loadZones, type Zone } from '@ledgerfold/calendar';
import { quoted } from '@ledgerfold/core';
import {
  ABBREVIATIONS,
  fromWallClock,
  isAbbreviation,
  offsetNamed,
  refuseAbbreviation,
  type LocalClock,
} from './abbreviations.js';
import { cellText } from './cell-text.js';
import { Refusal } from './refusal.js';
import type { TimeForm } from './time-form.js';

/** In a column's name, these are more likely words. */
const WORDS = ['ART', 'CAT', 'COT', 'EAT', 'GST', 'PET', 'WAT', 'WIT'];
/** In a column of zones, these are the IANA names, whose clocks change in summer. */
const IANA_NAMES = ['CET', 'EET', 'WET'];

const AREAS =
  'Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific|US';
/** Not `-300` or `+60`, which may count minutes. */
const OFFSET = String.raw`\s?[+\u2212-]\s?(?:(?:0?\d|1[0-4])(?::\d\d)?|[01]\d{3})`;
const DEFINITE = String.raw`(?:UTC|GMT)(?:${OFFSET})?|(?:${AREAS})/[\w/+-]+`;
const ODD_OFFSET = String.raw`(?:UTC|GMT)[\s_+\u2212-]+\d[\d.:_]*`;
const ABBREVIATED = ABBREVIATIONS.filter((name) => !WORDS.includes(name)).join('|');

const WHOLE_ZONE = new RegExp(`^(?:${DEFINITE}|${OFFSET}|Z)$`, 'i');
const ZONE_IN_NAME = new RegExp(
  String.raw`(?<![a-z])(?:(${DEFINITE})(?![\s_.:+\u2212-]*\d)|(${ODD_OFFSET}|${ABBREVIATED}))(?![a-z\d])|(?<=[([])(${OFFSET})(?=[)\]])`,
  'i',
);

const TIME_WORD = /dat[aeu]|time|zeit|heure|hor[ao]|fecha|tiempo|tijd|\bora/i;

const LONGEST_ZONE = 100;
const MAX_CACHED = 1000;

/** A zone that is part of a column's name, as in `Date(UTC+1)`. */
export interface NamedZone {
  readonly zone: string;
  /** An abbreviation, or an offset in a form such as `UTC+5.5`. */
  readonly isUnclear: boolean;
  /** The name without it. */
  readonly rest: string;
}

export function zoneInName(name: string): NamedZone | undefined {
  // `Fee (CET)` is a token's, and `Amount (est)` an estimate.
  const namesTime = TIME_WORD.test(name);
  // Most names stop here, which saves compiling the large pattern.
  if (!/utc|gmt|\//i.test(name) && !(namesTime && /[^a-z]/i.test(name))) return undefined;
  // UTC and GMT may be joined to the rest, as in `DateUTC` and `utctime`.
  const words = name
    .slice(0, 2 * LONGEST_ZONE)
    .replace(/(?<=[a-z])(?=(?:utc|gmt)(?![a-z]))|(?<=^utc)(?=[a-z])/i, ' ');
  const match = ZONE_IN_NAME.exec(words);
  if (!match || (!match[1] && !namesTime)) return undefined;
  const rest = words.replace(ZONE_IN_NAME, '');
  return { zone: tidied(match[0]), isUnclear: match[2] !== undefined, rest };
}

export function looksLikeZone(text: string): boolean {
  return isAbbreviation(text.toUpperCase()) || WHOLE_ZONE.test(text);
}

/**
 * Reads the cells of a column of zones. `usual` is the zone of an empty one, and settles an
 * abbreviation that has several meanings.
 */
export async function zoneReader(
  usual: Zone,
  form: TimeForm = {},
): Promise<(text: string) => LocalClock | Refusal> {
  const zoneNamed = await loadZones();

  function readAbbreviation(name: string): LocalClock | Refusal {
    const offset = offsetNamed(name, usual);
    if (Number.isNaN(offset) && !form.tolerates?.includes('names')) return refuseAbbreviation(name);
    return { name, fromWallClock: (wallClock) => fromWallClock(wallClock, offset) };
  }

  function read(text: string): LocalClock | Refusal {
    if (text === '') return usual;
    const [word, name] = [text.toUpperCase(), tidied(text)];
    if (isAbbreviation(word) && !IANA_NAMES.includes(word)) return readAbbreviation(word);
    const reason = `${quoted(text)} is not a time zone (expected one such as Europe/Berlin or +05:30)`;
    return (isZoneName(name) && zoneNamed(name)) || new Refusal({ code: 'ROW_BAD_ZONE', reason });
  }

  const known = new Map<string, LocalClock | Refusal>();
  return (text) => {
    if (known.size === MAX_CACHED) known.clear();
    if (!known.has(text)) known.set(text, read(cellText(text)));
    return known.get(text)!;
  };
}

function isZoneName(name: string): boolean {
  return name.length <= LONGEST_ZONE && (looksLikeZone(name) || !/^[+-]/.test(name));
}

function tidied(zone: string): string {
  return zone.replace(/\s/g, '').replace('\u2212', '-');
}
