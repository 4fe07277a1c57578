import { weighTimes, weighZone } from '@ledgerfold/cells';
import type { ChosenLayout } from '../layout/choose-layout.js';
import type { Header } from '../layout/header.js';
import type { PlanOptions } from '../options.js';
import { timeText } from './columns.js';
import type { ColumnPlan, LedgerPlan } from './plan.js';
import { cellsOf, type SampleRow } from './sample.js';
import { zoneColumnsOf } from './zone-columns.js';

interface PlannedTimes {
  readonly plan: Pick<LedgerPlan, 'timeZone' | 'abbreviationZone' | 'zoneColumn' | 'times'>;
  readonly detected: readonly string[];
  readonly warnings: readonly string[];
}

/** Decides the form and the zone of a table's times. */
export function planTimes(
  rows: Iterable<SampleRow>,
  { header, columns }: { header: Header; columns: ColumnPlan },
  { layout, isUsers: isUsersLayout = false }: ChosenLayout,
  options: PlanOptions,
): PlannedTimes {
  const cells = cellsOf(rows, (fields) => timeText(fields, columns));
  const times = weighTimes(cells, {
    given: options.dateFormat,
    expected: layout.time.format,
    isUsersLayout,
    toleratesDoubts: options.ignoresTimes,
  });
  const { zoneColumn, ...names } = zoneColumnsOf(header, columns);
  const zone = weighZone(
    {
      ...names,
      headerLine: header.line!,
      times: cells,
      timeForm: times.form,
      zones: zoneColumn < 0 ? undefined : cellsOf(rows, (fields) => fields[zoneColumn]!),
    },
    { given: options.timeZone, expected: layout.time.zone, isUsersLayout },
  );
  const { abbreviationZone } = zone.form;
  const { unknown = [] } = times.form;
  return {
    plan: {
      timeZone: zone.form.zone,
      ...(abbreviationZone && { abbreviationZone }),
      ...(zone.form.readsColumn && { zoneColumn }),
      times: zone.form.isUnknown ? { ...times.form, unknown: [...unknown, 'zone'] } : times.form,
    },
    detected: [...times.detected, ...zone.detected],
    warnings: [...times.warnings, ...zone.warnings],
  };
}
