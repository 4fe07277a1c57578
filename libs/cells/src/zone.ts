import { loadZones, type Zone } from '@ledgerfold/calendar';
import { quoted } from '@ledgerfold/core';
import { cellText } from './cell-text.js';
import { Refusal } from './refusal.js';

/** The offsets that each abbreviation stands for. CET, EET and WET are IANA names as well. */
// prettier-ignore
const ABBREVIATIONS: Readonly<Record<string, string>> = {
  WEST: '+1', CEST: '+2', MEZ: '+1', MESZ: '+2', EEST: '+3', MSK: '+3', TRT: '+3', SAST: '+2',
  SGT: '+8', HKT: '+8', JST: '+9', KST: '+9', AWST: '+8', ACST: '+9:30', ACDT: '+10:30',
  AEST: '+10', AEDT: '+11', NZST: '+12', NZDT: '+13', BRT: '-3', ADT: '-3', EST: '-5', EDT: '-4',
  MST: '-7', MDT: '-6', PST: '-8', PDT: '-7', AKST: '-9', AKDT: '-8', HST: '-10',
  AST: '-4 +3', BST: '+1 +6', CST: '-6 +8 -5', CDT: '-5 -4', IST: '+5:30 +1 +2',
};

const AREAS =
  'Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific|US';
/** Not `-300` or `+60`, which may count minutes. */
const OFFSET = String.raw`\s?[+\u2212-]\s?(?:(?:0?\d|1[0-4])(?::\d\d)?|[01]\d{3})`;
const DEFINITE = String.raw`(?:UTC|GMT)(?:${OFFSET})?|(?:${AREAS})/[\w/+-]+`;
const ODD_OFFSET = String.raw`(?:UTC|GMT)[\s_+\u2212-]+\d[\d.:_]*`;
const ABBREVIATED = `CET|EET|WET|${Object.keys(ABBREVIATIONS).join('|')}`;

const WHOLE_ZONE = new RegExp(`^(?:${DEFINITE}|${ABBREVIATED}|${OFFSET}|Z)$`, 'i');
const ZONE_IN_NAME = new RegExp(
  String.raw`(?<![a-z])(?:(${DEFINITE})(?![\s_.:+\u2212-]*\d)|(${ODD_OFFSET}|${ABBREVIATED}))(?![a-z\d])|(?<=[([])(${OFFSET})(?=[)\]])`,
  'i',
);

const LONGEST_ZONE = 100;
const MAX_CACHED = 1000;

/** A day in winter and one in summer, which show both offsets of a zone that has two. */
const SEASONS = [Date.UTC(2020, 0, 15), Date.UTC(2020, 6, 15)];

/** A zone that is part of a column's name, as in `Date(UTC+1)`. */
export interface NamedZone {
  readonly zone: string;
  /** An abbreviation, or an offset in a form such as `UTC+5.5`. */
  readonly isUnclear: boolean;
  /** The name without it. */
  readonly rest: string;
}

export function zoneInName(name: string): NamedZone | undefined {
  // UTC and GMT may be joined to the rest, as in `DateUTC` and `utctime`.
  const words = name
    .slice(0, 2 * LONGEST_ZONE)
    .replace(/(?<=[a-z])(?=(?:utc|gmt)(?![a-z]))|(?<=^utc)(?=[a-z])/i, ' ');
  const match = ZONE_IN_NAME.exec(words);
  // `Fee (CET)` is a token's, and `Amount (est)` an estimate.
  if (!match || (!match[1] && !/date|time/i.test(name))) return undefined;
  const rest = words.replace(ZONE_IN_NAME, '');
  return { zone: tidied(match[0]), isUnclear: match[2] !== undefined, rest };
}

export function looksLikeZone(text: string): boolean {
  return WHOLE_ZONE.test(text);
}

/**
 * Reads the cells of a column of zones. `usual` is the zone of an empty one, and settles an
 * abbreviation that has several meanings.
 */
export async function zoneReader(usual: Zone): Promise<(text: string) => Zone | Refusal> {
  const zoneNamed = await loadZones();
  const agrees = (zone: Zone): boolean =>
    SEASONS.some((day) => zone.fromWallClock(day) === usual.fromWallClock(day));

  function read(text: string): Zone | Refusal {
    if (text === '') return usual;
    const names = ABBREVIATIONS[text.toUpperCase()]?.split(' ') ?? [tidied(text)];
    const zones = names.flatMap((name) => (isZoneName(name) && zoneNamed(name)) || []);
    if (zones.length > 1) return zones.find(agrees) ?? ambiguous(text);
    const reason = `${quoted(text)} is not a time zone (expected one such as Europe/Berlin or +05:30)`;
    return zones[0] ?? new Refusal({ code: 'ROW_BAD_ZONE', reason });
  }

  const known = new Map<string, Zone | Refusal>();
  return (text) => {
    if (known.size === MAX_CACHED) known.clear();
    if (!known.has(text)) known.set(text, read(cellText(text)));
    return known.get(text)!;
  };
}

function isZoneName(name: string): boolean {
  return name.length <= LONGEST_ZONE && (looksLikeZone(name) || !/^[+-]/.test(name));
}

function ambiguous(abbreviation: string): Refusal {
  return new Refusal({
    code: 'ROW_BAD_ZONE',
    reason: `the time zone ${quoted(abbreviation)} has several meanings`,
    remedy: 'Pass the zone that it stands for, as in --tz America/Chicago.',
  });
}

function tidied(zone: string): string {
  return zone.replace(/\s/g, '').replace('\u2212', '-');
}
