import { loadZone, type Zone } from '@ledgerfold/calendar';
import {
  cellText,
  isLocalTime,
  Refusal,
  timePatternOf,
  timeReader,
  zoneReader,
} from '@ledgerfold/cells';
import type { KernelPlan } from '@ledgerfold/core';
import { timeText } from '../plan/columns.js';
import type { LedgerPlan } from '../plan/plan.js';

/** A row's time, which may lie in columns of dates, clock times and zones. */
export interface RowTimes {
  /** The zone of the rows that have none of their own. */
  readonly zone: Zone;
  read(fields: readonly string[]): number | Refusal;
  readonly forKernel: KernelPlan['time'];
}

export async function loadRowTimes(plan: LedgerPlan): Promise<RowTimes> {
  const { timeColumn, clockColumn, zoneColumn, abbreviationZone, times } = plan;
  const zone = {
    ...(await loadZone(plan.timeZone)),
    ...(abbreviationZone && { forAbbreviations: await loadZone(abbreviationZone) }),
  };
  const readZone = zoneColumn === undefined ? () => zone : await zoneReader(zone, times);
  const readers = new WeakMap<object, ReturnType<typeof timeReader>>();
  const readerIn = (each: Parameters<typeof timeReader>[1]): ReturnType<typeof timeReader> =>
    readers.get(each) ?? readers.set(each, timeReader(times, each)).get(each)!;
  const readUsual = readerIn(zone);
  const inTexts = { timeColumn: 0, clockColumn: clockColumn === undefined ? undefined : 1 };

  return {
    zone,
    read(fields) {
      const text = timeText(fields, plan);
      if (zoneColumn === undefined) return readUsual(text);
      const own = readZone(fields[zoneColumn]!);
      if (own instanceof Refusal) return isLocalTime(text, times) ? own : readUsual(text);
      return readerIn(own)(text);
    },
    forKernel: {
      // The zone is last, since a pattern takes the digits after its own to be fixed.
      columns: [timeColumn, clockColumn, zoneColumn].filter((column) => column !== undefined),
      patternOf(texts) {
        // A pattern cannot say that two columns must be equal.
        if (clockColumn !== undefined && cellText(texts[0]!) === cellText(texts[1]!))
          return undefined;
        const own = readZone(texts.at(-1)!);
        return own instanceof Refusal
          ? undefined
          : timePatternOf(timeText(texts, inTexts), times, own);
      },
    },
  };
}
