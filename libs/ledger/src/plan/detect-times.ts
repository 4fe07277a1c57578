import { parseDate } from '../fields/date.js';
import { parseEpoch } from '../fields/epoch.js';
import { LONGEST_TIME, type TimeForm } from '../fields/time.js';
import { timeText } from './bind-columns.js';
import { DateEvidence } from './date-evidence.js';
import { EpochEvidence } from './epoch-evidence.js';
import type { ColumnPlan } from './plan.js';
import { untilSettled, type SampleRow } from './sample.js';

const FAR_FUTURE =
  'times of 11 digits are read as seconds, after the year 2286; ' +
  'if they are milliseconds, pass --date-format milliseconds';

/** Detects, from the sample, the parts of the time format that `given` does not set. */
export function detectTimes(
  rows: Iterable<SampleRow>,
  columns: ColumnPlan,
  given: TimeForm,
): { form: TimeForm; warnings: string[] } {
  const dates = new DateEvidence();
  const epochs = new EpochEvidence();
  for (const row of untilSettled(rows, () => dates.isSettled && epochs.isSettled)) {
    const value = timeText(row.fields, columns).trim();
    if (value.length > LONGEST_TIME) continue;
    const epoch = parseEpoch(value);
    if (typeof epoch === 'object') {
      if (!given.unit && !given.date?.compact) epochs.add(epoch, { value, row });
    } else if (!given.date) {
      const date = parseDate(value);
      if (date) dates.add(date, { value, row });
    }
  }
  const date = dates.conclude();
  return {
    form: { ...given, ...(date && { date }), unitsSeen: epochs.conclude() },
    warnings: epochs.readsFarFuture ? [FAR_FUTURE] : [],
  };
}
