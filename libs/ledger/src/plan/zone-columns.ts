import { foreignZoneColumn } from '../layout/choose-layout.js';
import { namesZone, type Header } from '../layout/header.js';
import { USUAL_HEADER } from '../layout/usual.js';
import { means } from '../layout/vocabulary.js';
import type { ColumnPlan } from './plan.js';

const ZONE_KEY = /^(timezone(name|offset)?|tz(name|offset)?|(utc|gmt)offset)$/;

/** Such a column may give the zone of the times, or that of something else. */
const POSSIBLE_ZONE_KEY = /timezone|^(zone|offset)$/;

/** The columns that may tell the zone of a table's times. `zoneColumn` is -1 if there is none. */
export function zoneColumnsOf(
  header: Header,
  { timeColumn, clockColumn }: ColumnPlan,
): { names: string[]; zoneColumn: number; unreadNames: string[] } {
  const isTime = (column: number): boolean => column === timeColumn || column === clockColumn;
  const hasOtherColumns = header.keys.length > USUAL_HEADER.length;
  const mayGiveZone = (name: string, column: number): boolean =>
    POSSIBLE_ZONE_KEY.test(header.keys[column] ?? '') ||
    namesZone(name) ||
    (hasOtherColumns && means(name, 'zone'));
  const english = header.keys.findIndex((key) => ZONE_KEY.test(key));
  return {
    names: header.names.filter((_, column) => isTime(column)),
    zoneColumn: english < 0 && hasOtherColumns ? foreignZoneColumn(header) : english,
    unreadNames: header.names.filter(
      (name, column) => !isTime(column) && mayGiveZone(name, column),
    ),
  };
}
