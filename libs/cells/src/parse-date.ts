/*
 * Takes the text of a date apart. What each digit counts must depend only on where it stands, and
 * never on its value, since a kernel reads all texts that differ only in digits by one pattern.
 */
import { isAbbreviation } from './abbreviations.js';
import { patternOf, type DateForm, type DateFormat } from './date-format.js';
import { isName, type WrittenDate } from './date.js';
import { isWeekday, monthNamed } from './names.js';

type Groups = Readonly<Record<string, string | undefined>>;

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const UTC_NAMES = ['Z', 'UTC', 'GMT'];

/* A pattern is compiled when it is first tried, so the usual forms have small ones of their own. */
const NUMBER = /^\d+(?:[.,]\d*)?$/;
const PLAIN = new RegExp(
  String.raw`^(?<first>\d{1,4})(?<separator>[-/.])(?<second>\d\d?)[-/.](?<third>\d{1,4})` +
    String.raw`(?:[T ](?<hours>\d\d?):(?<minutes>\d\d)(?::(?<seconds>\d\d)(?:\.(?<fraction>\d+))?)?` +
    String.raw`(?: (?<half>[AP])M)?(?: ?(?<zone>Z|UTC|[+-]\d\d:?\d\d))?)?$`,
);

/* Words that say nothing of the time, by where they stand. */
const ORDINALS = 'st|nd|rd|th|er|[.]?[º°]';
const AFTER_WEEKDAY = 'the|den|le|d[.]';
const WITHIN_DATE = "(?:of|del?|m[.]) |d['’]";
const AFTER_DATE = '[drгр][.]|года|року|roku';
const BEFORE_CLOCK =
  'at|um|à|a las?|a les|às|alle(?: ore)?|ore|om|kl[.]?|klo|kell|la|ob|στις|[ouvво@–-]';
const AFTER_CLOCK = 'uhr|uur|hrs|hs?|s|ч';

/** Latin, Greek and Cyrillic, in lower case. `\p{L}` and the flag `i` take far longer to compile. */
const LETTER = String.raw`[a-z\u00c0-\u052f]`;
const PART = String.raw`\d{1,4}|${LETTER}{2,}`;
const ORDINAL = String.raw`(?:(?<=\d)(?:${ORDINALS})(?!${LETTER}))?`;
/** As in `14MAR2023`. */
const NO_GAP = String.raw`(?<=\d)(?=${LETTER})|(?<=${LETTER})(?=\d)`;
const DATE =
  String.raw`(?:(?<weekday>${LETTER}+)(?:-feira)?\.?,? (?:(?:${AFTER_WEEKDAY}) )?)??` +
  String.raw`(?<first>${PART})${ORDINAL}(?<separator>\.?[-/ ]|\.|${NO_GAP})(?:${WITHIN_DATE})?` +
  String.raw`(?<second>${PART})${ORDINAL}(?:\.?(?:[-/ ]|, ?)|\.|${NO_GAP})(?:${WITHIN_DATE})?` +
  String.raw`(?<third>\d{1,4})(?:(?<finalDot>\.)| ?(?:${AFTER_DATE}))?` +
  // A weekday, or the zone of a date without a clock.
  String.raw`(?:(?:, | (?=${LETTER}{3}))(?<lastWord>${LETTER}+)\.?)??`;

/** Greek has π.μ. and μ.μ. */
const HALF = ' ?(?<half>[apπμ])[.]? ?[mμ][.]?';
const CLOCK =
  String.raw`(?<hours>\d\d?)(?:(?:[:.]| ?h ?)(?<minutes>\d\d)` +
  String.raw`(?:(?:[:.]| min )(?<seconds>\d\d)(?:[.,](?<fraction>\d+))?)?|(?= ?[ap]\.? ?m\b))` +
  String.raw`(?:${HALF}| ?(?:${AFTER_CLOCK})(?!${LETTER})\.?)?`;
const BASIC_CLOCK = String.raw`(?<hours>\d\d)(?:(?<minutes>\d\d)(?:(?<seconds>\d\d)(?:[.,](?<fraction>\d+))?)?)?`;

const OFFSET = String.raw`(?:(?:z|utc|gmt) ?)?[+\u2212-]\d\d?(?::?\d\d)?`;
/** After an offset, JavaScript, Java and Go also name the zone. */
const NAME_AFTER_OFFSET = String.raw` ?\(.+\)|\[[\w/+-]+\]| [a-z]{3,5}`;
const ZONE_NAME = String.raw`z|${LETTER}{3,4}`;
const ZONE =
  String.raw`(?: ?(?:(?<zone>${OFFSET}|${ZONE_NAME})(?:(?<=\d)(?:${NAME_AFTER_OFFSET}))?` +
  String.raw`|\((?<bracketed>${OFFSET}|${ZONE_NAME})\)))?`;

const WORDED = new RegExp(
  `^${DATE}(?:(?:[t_]|,? (?:(?:${BEFORE_CLOCK}) )?|,)${CLOCK}${ZONE}| ?(?<utc>z|utc))?$`,
);
/** As `date` and Java write it: `Tue Feb 14 09:00:00 CET 2023`. */
const YEAR_AFTER_CLOCK = /^(\D*\d\d?\D*) (\d\d?:\d\d.*?) (\d{4})( \S+)?$/;

const AFTER_COMPACT_DATE = [CLOCK, BASIC_CLOCK].map(
  (clock) => new RegExp(`^(?:[t ]?${clock}${ZONE})?$`),
);
const ISO_BASIC: DateFormat = { order: 'ymd', shortYear: false, compact: true };

/** Parses a trimmed date. One without separators needs a compact format, or ISO's `T`. */
export function parseDate(text: string, form: DateForm): WrittenDate | undefined {
  const separated = NUMBER.test(text) ? undefined : parseSeparated(text, form);
  if (separated) return separated;
  if (form.date?.compact) return parseCompact(text, form.date);
  return text[8] === 'T' ? parseCompact(text, ISO_BASIC) : undefined;
}

function parseSeparated(text: string, form: DateForm): WrittenDate | undefined {
  const plain = PLAIN.exec(text);
  if (plain) return dateOf(plain.groups!, form);
  if (!/\d/.test(text)) return undefined;
  const lowered = tidied(text);
  const worded = WORDED.exec(lowered);
  if (worded) return dateOf(worded.groups!, form);

  const [, day, clock, year, zone = ''] = YEAR_AFTER_CLOCK.exec(lowered) ?? [];
  const reordered = year && WORDED.exec(`${day} ${year} ${clock}${zone}`);
  const date = reordered ? dateOf(reordered.groups!, form) : undefined;
  return date && { ...date, isYearAfterClock: true };
}

/**
 * `Intl` writes no-break spaces, `date` pads with two, and Windows adds marks of direction. Revolut
 * encodes the narrow space before AM and PM twice.
 */
function tidied(text: string): string {
  const lowered = text.toLowerCase();
  if (!/[^ -~]| {2}/.test(text)) return lowered;
  return lowered.replace(/[\u200e\u200f]/g, '').replace(/(?:\s|\u00e2[\u0080\u20ac]\u00af)+/g, ' ');
}

function dateOf(groups: Groups, { language }: DateForm): WrittenDate | undefined {
  const { first = '', second = '', third = '', separator = '', weekday, lastWord } = groups;
  const { hours, minutes, seconds, fraction, half } = groups;
  // `CET` is also a Thursday, in Croatian without its accents.
  const endsWithZone = lastWord !== undefined && isZoneName(lastWord);
  if (endsWithZone ? hours : lastWord && !isWeekday(lastWord)) return undefined;
  if (weekday && (isZoneName(weekday) || !isWeekday(weekday))) return undefined;
  if (isName(first) && isName(second)) return undefined;

  const name = isName(first) ? first : isName(second) ? second : undefined;
  const zone = (
    endsWithZone ? lastWord : (groups['zone'] ?? groups['bracketed'] ?? groups['utc'])
  )?.toUpperCase();
  const offset = zone === undefined ? undefined : offsetOf(zone);
  const clock = { hours, minutes, seconds, fraction, half: half ? halfOf(half) : undefined };
  return {
    parts: [first, second, third],
    separator: separator.trim().slice(-1) || ' ',
    hasFinalDot: groups['finalDot'] !== undefined,
    month: name === undefined ? undefined : monthNamed(name, language),
    clock,
    timeOfDay: timeOfDay(clock),
    offset,
    abbreviation: offset === undefined ? zone : undefined,
  };
}

function parseCompact(text: string, format: DateFormat): WrittenDate | undefined {
  const pattern = patternOf(format);
  if (format.order !== 'ymd' && text.length === pattern.length - 1) {
    // A spreadsheet drops the leading zero of a number.
    const date = parseCompact(`0${text}`, format);
    return date && { ...date, parts: [text.charAt(0), date.parts[1], date.parts[2]] };
  }
  const [digits, rest] = [text.slice(0, pattern.length), tidied(text.slice(pattern.length))];
  if (digits.length < pattern.length || /\D/.test(digits)) return undefined;
  // `20200409.1300` and `2020040913.30` are numbers, not times with a dot.
  const match = /^\d\d?\./.test(rest)
    ? undefined
    : (AFTER_COMPACT_DATE[0]!.exec(rest) ?? AFTER_COMPACT_DATE[1]!.exec(rest));
  const part = (letter: string): string =>
    digits.slice(pattern.indexOf(letter), pattern.lastIndexOf(letter) + 1);
  const [first, second, third] = [...format.order.toUpperCase()].map(part);
  return match ? dateOf({ ...match.groups, first, second, third }, {}) : undefined;
}

function isZoneName(word: string): boolean {
  const name = word.toUpperCase();
  return UTC_NAMES.includes(name) || isAbbreviation(name);
}

function halfOf(letter: string): 'am' | 'pm' {
  return 'aπ'.includes(letter.toLowerCase()) ? 'am' : 'pm';
}

function timeOfDay(clock: WrittenDate['clock']): number {
  const { half, fraction } = clock;
  let hours = Number(clock.hours ?? 0);
  const minutes = Number(clock.minutes ?? 0);
  const seconds = Number(clock.seconds ?? 0);
  if (hours > (half ? 12 : 23) || minutes > 59 || seconds > 59) return NaN;
  if (half) hours = (hours % 12) + (half === 'pm' ? 12 : 0);
  const milliseconds = fraction ? Number(fraction.slice(0, 3).padEnd(3, '0')) : 0;
  return hours * HOUR_MS + minutes * MINUTE_MS + seconds * 1000 + milliseconds;
}

/** Gives `undefined` for an abbreviation. */
function offsetOf(zone: string): number | undefined {
  if (UTC_NAMES.includes(zone)) return 0;
  const [, sign, hours, minutes = 0] = /([+\u2212-])(\d\d?)(?::?(\d\d))?$/.exec(zone) ?? [];
  if (!sign) return undefined;
  if (Number(hours) > 23 || Number(minutes) > 59) return NaN;
  return (sign === '+' ? 1 : -1) * (Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS);
}
