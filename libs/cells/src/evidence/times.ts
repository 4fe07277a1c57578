import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { UTC } from '../abbreviations.js';
import { DATE_FORMAT_EXAMPLES, parseDateFormat, patternOf } from '../date-format.js';
import { fits } from '../date.js';
import { parseEpoch } from '../epoch.js';
import { parseDate } from '../parse-date.js';
import type { TimeForm } from '../time-form.js';
import { LONGEST_TIME, timeReader } from '../time.js';
import { DateOrderEvidence } from './date-order.js';
import { Doubts } from './doubts.js';
import { EpochEvidence } from './epochs.js';
import { LanguageEvidence } from './language.js';
import { checkFlag, untilSettled, type Cell, type Finding } from './sample.js';

const FAR_FUTURE =
  'times of 11 digits are read as seconds, after the year 2286; ' +
  'if they are milliseconds, pass --date-format milliseconds';

interface TimeOptions {
  /** The user's `--date-format`, which always holds. */
  readonly given?: string;
  /** A layout's format, which gives way where the file plainly has another. */
  readonly expected?: string;
  /** The user wrote that layout. */
  readonly isUsersLayout?: boolean;
  /** Times need only be valid, so a doubt about their meaning is no error. */
  readonly toleratesDoubts?: boolean;
}

/** Finds the order and the language of a file's dates, and the unit of its epoch times. */
export function weighTimes(cells: Iterable<Cell>, options: TimeOptions = {}): Finding<TimeForm> {
  const { given } = options;
  const finding = weigh(cells, formOf(given), options);
  if (given === undefined) return finding;
  const form = { ...finding.form, tolerates: undefined, unknown: undefined };
  const flag = { text: `--date-format ${given}`, form };
  const withoutFlag = (cells: Iterable<Cell>): TimeForm => {
    const { form, warnings } = weigh(cells, {}, { ...options, toleratesDoubts: false });
    // That warning advises the flag.
    return warnings.includes(FAR_FUTURE) ? flag.form : form;
  };
  return {
    ...finding,
    warnings: [...checkFlag(cells, flag, withoutFlag, readerOf), ...finding.warnings],
  };
}

function weigh(
  cells: Iterable<Cell>,
  given: TimeForm,
  { expected: pattern, isUsersLayout: isUsers = false, toleratesDoubts }: TimeOptions,
): Finding<TimeForm> {
  const expected = formOf(pattern);
  const known = { ...expected, ...given };
  const [dates, epochs] = [new DateOrderEvidence(), new EpochEvidence()];
  const months = new LanguageEvidence();
  let hasCompactDates = false;
  for (const cell of untilSettled(
    cells,
    () => dates.isSettled && epochs.isSettled && months.isSettled,
  )) {
    if (cell.value.length > LONGEST_TIME) continue;
    const epoch = parseEpoch(cell.value);
    const date = parseDate(cell.value, known);
    if (date && !known.language) months.add(date, cell);
    if (date && known.date?.compact && /^\d{6}/.test(cell.value)) {
      hasCompactDates ||= fits(date, known.date);
    } else if (typeof epoch === 'object') {
      if (!known.unit && !known.date?.compact) epochs.add(epoch, cell);
    } else if (date && !given.date) dates.add(date, cell);
  }

  const layouts = expected.date && { format: expected.date, pattern: pattern!, isUsers };
  const doubts = new Doubts(toleratesDoubts);
  const date =
    given.date || hasCompactDates
      ? known.date
      : doubts.settle('an unclear order of day and month', () => dates.conclude(layouts));
  const unitsSeen = doubts.settle('times whose digits have several meanings', () =>
    epochs.conclude(),
  );
  doubts.add(months.doubt);
  const language = known.language ?? months.language;
  const isFound = date && date !== known.date;
  return {
    form: {
      ...(known.unit && { unit: known.unit }),
      ...(date && { date }),
      ...(language && { language }),
      unitsSeen: unitsSeen ?? [],
      ...(toleratesDoubts && { tolerates: given.date ? ['names'] : ['order', 'names'] }),
      ...(!unitsSeen && { unknown: ['numbers'] }),
    },
    detected: [
      ...(isFound ? [`dates as ${patternOf(date)}`] : []),
      ...(unitsSeen ?? []).flatMap((unit) => (unit === 'seconds' ? [] : `times in ${unit}`)),
      ...doubts.detected,
    ],
    warnings: [
      ...(isFound && layouts && isUsers
        ? [`the dates are read as ${patternOf(date)}, though the layout says ${quoted(pattern!)}`]
        : []),
      ...(unitsSeen && epochs.readsFarFuture ? [FAR_FUTURE] : []),
    ],
  };
}

function formOf(dateFormat: string | undefined): TimeForm {
  const form = dateFormat === undefined ? {} : parseDateFormat(dateFormat);
  if (form) return form;
  throw new LedgerfoldError({
    code: 'USAGE_DATE_FORMAT',
    reason: `${quoted(dateFormat!)} is not a date format`,
    remedy: `Give --date-format ${DATE_FORMAT_EXAMPLES}.`,
  });
}

function readerOf(form: TimeForm): (value: string) => string | undefined {
  const read = timeReader(form, UTC);
  return (value) => {
    const time = read(value);
    return typeof time === 'number' ? new Date(time).toISOString().slice(0, 10) : undefined;
  };
}
