import { listed, quoted, type TimeColumnForm } from '@ledgerfold/core';
import { refuseAbbreviation, type LocalClock } from './abbreviations.js';
import { cellText } from './cell-text.js';
import { patternOf, type DateFormat } from './date-format.js';
import { fits, fitsSomeOrder, type WrittenDate } from './date.js';
import { epochMilliseconds, EXPONENT_OF, MOST_DIGITS, parseEpoch, unitOf } from './epoch.js';
import { instantOf, standInFor, standInForNumber } from './instant.js';
import type { NamedMonth } from './names.js';
import { parseDate } from './parse-date.js';
import { digitsOf, isoWallClock } from './plain-time.js';
import { Refusal } from './refusal.js';
import type { TimeForm } from './time-form.js';

const EARLIEST = Date.parse('0001-01-01T00:00:00.000Z');
const LATEST = Date.parse('9999-12-31T23:59:59.999Z');

/** A count of milliseconds with this many digits is exact in a double, and before the year 9999. */
const SAFE_DIGITS = 14;
const LONGEST_DECODED_EPOCH = 16;

/** No valid time is longer. The limit keeps regular expressions off huge fields. */
export const LONGEST_TIME = 150;

/** The time forms that a column decoder may accept. It must agree with `timeReader` on them. */
export function columnFormOf(form: TimeForm, zone: LocalClock): TimeColumnForm {
  const hasEpochs = !form.date?.compact && !form.unknown?.includes('numbers');
  const epochExponents = Array.from({ length: LONGEST_DECODED_EPOCH + 1 }, (_, digits) => {
    const unit = digits > 0 && hasEpochs ? unitOf(digits, form) : undefined;
    const exponent = unit && unit !== 'nanoseconds' ? EXPONENT_OF[unit] : Infinity;
    return digits + exponent <= SAFE_DIGITS ? exponent : undefined;
  });
  return {
    epochExponents,
    dateOrder: form.unknown?.includes('zone') ? undefined : (form.date?.order ?? 'ymd'),
    fromWallClock: zone.name === 'UTC' ? undefined : zone.fromWallClock,
  };
}

/** Reads milliseconds since 1970. Times that name no zone are in `zone`. */
export function timeReader(form: TimeForm, zone: LocalClock): (text: string) => number | Refusal {
  const { epochExponents, dateOrder, fromWallClock } = columnFormOf(form, zone);
  const factors = epochExponents.map((exponent = -1) => (exponent < 0 ? NaN : 10 ** exponent));

  function readPlain(field: string): number {
    const factor = factors[field.length];
    if (factor) return digitsOf(field, 0, field.length) * factor;
    if (!dateOrder) return NaN;
    if (field.endsWith('Z')) return isoWallClock(field, field.length - 1);
    const wallClock = isoWallClock(field, field.length);
    return fromWallClock && !Number.isNaN(wallClock) ? fromWallClock(wallClock) : wallClock;
  }

  return (field) => {
    const plain = readPlain(field);
    if (!Number.isNaN(plain)) return plain;

    const text = cellText(field);
    if (text.length > LONGEST_TIME) return notATime(text);
    const date = parseDate(text, form);
    if (!date) return readEpoch(text, form);
    const instant = instantOf(date, form, zone);
    const time = Number.isNaN(instant) ? standInFor(date, form) : instant;
    return Number.isNaN(time) ? refuseDate(text, date, form) : time;
  };
}

/** Whether a time is written with no zone of its own. An epoch time needs none. */
export function isLocalTime(field: string, form: TimeForm): boolean {
  const date = field.length <= LONGEST_TIME ? parseDate(cellText(field), form) : undefined;
  return date !== undefined && date.offset === undefined && date.abbreviation === undefined;
}

function readEpoch(text: string, form: TimeForm): number | Refusal {
  const epoch = parseEpoch(text);
  if (!epoch) return notATime(text);
  if (epoch === 'rounded') {
    return new Refusal({
      code: 'ROW_ROUNDED_TIME',
      reason: `the time ${quoted(text)} has lost its last digits, as happens in a spreadsheet`,
      remedy: 'Export the ledger again, and do not save it from a spreadsheet.',
    });
  }
  if (form.date?.compact) return doesNotFit(text, form.date);
  if (form.unknown?.includes('numbers') && epoch.whole.length <= MOST_DIGITS) {
    return standInForNumber(epoch.whole + epoch.fraction);
  }
  const unit = unitOf(epoch.whole.length, form);
  if (!unit) {
    return needsFormat(
      `the unit of ${quoted(text)}, with ${epoch.whole.length} digits, is unknown`,
    );
  }
  const time = epochMilliseconds(epoch, unit);
  if (time >= EARLIEST && time <= LATEST) return time;
  const reason = `${quoted(text)}, in ${unit} since 1970, is outside the years 1 to 9999`;
  return new Refusal({ code: 'ROW_BAD_TIME', reason });
}

function notATime(text: string): Refusal {
  const expected = 'epoch time, or a date such as 2019-09-20 13:00:00';
  const reason = text
    ? `${quoted(text)} is not a time (expected ${expected})`
    : 'the time is empty';
  const remedy = text.includes('\ufffd')
    ? "Pass the file's encoding, as in --encoding windows-1252."
    : undefined;
  return new Refusal({ code: 'ROW_BAD_TIME', reason, remedy });
}

function refuseDate(text: string, date: WrittenDate, form: TimeForm): Refusal {
  const { month, abbreviation } = date;
  if (month?.numbers.length === 0) return notATime(text);
  if (!fitsSomeOrder(date) || Number.isNaN(date.timeOfDay + (date.offset ?? 0))) {
    return new Refusal({
      code: 'ROW_BAD_TIME',
      reason: `${quoted(text)} is not a real date and time`,
    });
  }
  if (!fits(date, form.date) && !form.tolerates?.includes('order')) {
    if (form.date) return doesNotFit(text, form.date);
    return needsFormat(`the first rows do not show the order of day and month in ${quoted(text)}`);
  }
  if (abbreviation && (form.tolerates || !month?.isInDoubt))
    return refuseAbbreviation(abbreviation);
  return refuseMonth(text, month!, form);
}

function refuseMonth(
  text: string,
  { languages = [] }: NamedMonth,
  { language }: TimeForm,
): Refusal {
  if (language) {
    return needsFormat(`${quoted(text)} does not fit this file's months, taken as ${language}`);
  }
  const flags = languages.map((each) => `--date-format ${each}`);
  return new Refusal({
    code: 'ROW_DATE_FORMAT',
    reason: `the month in ${quoted(text)} depends on the language, which the first rows do not show`,
    remedy: `Pass ${listed(flags, 'or')}.`,
  });
}

function doesNotFit(text: string, format: DateFormat): Refusal {
  return needsFormat(
    `${quoted(text)} does not fit this file's dates, taken as ${patternOf(format)}`,
  );
}

function needsFormat(reason: string): Refusal {
  const remedy = 'Fix the row, or pass --date-format if the whole file is written this way.';
  return new Refusal({ code: 'ROW_DATE_FORMAT', reason, remedy });
}
