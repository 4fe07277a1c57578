import { LedgerfoldError, listed, quoted } from '@ledgerfold/core';
import { isAbbreviation, offsetNamed, UTC } from '../abbreviations.js';
import { fits, type WrittenDate } from '../date.js';
import { instantOf } from '../instant.js';
import { parseDate } from '../parse-date.js';
import type { TimeForm } from '../time-form.js';
import { isLocalTime, LONGEST_TIME } from '../time.js';
import { looksLikeZone, zoneInName } from '../zone.js';
import { Doubts } from './doubts.js';
import { untilSettled, type Cell, type Finding } from './sample.js';

/** What a file says about the zone of its times. */
interface ZoneSample {
  /** The names of the columns that hold the time, on the line `headerLine`. */
  readonly names: readonly string[];
  readonly headerLine: number;
  /** The names of other columns that may bear on the zone. */
  readonly unreadNames?: readonly string[];
  readonly times: Iterable<Cell>;
  readonly timeForm: TimeForm;
  /** The cells of its column of zones, if it has one. */
  readonly zones?: Iterable<Cell>;
}

interface ZoneOptions {
  /** The user's `--tz`, which is for times whose zone nothing else gives. */
  readonly given?: string;
  /** A layout's zone. It gives way to the file's own, unless the user wrote that layout. */
  readonly expected?: string;
  readonly isUsersLayout?: boolean;
}

interface ZoneForm {
  /** The zone of a time that names none, in its cell or in the column of zones. */
  readonly zone: string;
  readonly readsColumn: boolean;
  /** The user's zone, where `zone` is a layout's UTC, which says nothing of what BST means. */
  readonly abbreviationZone?: string;
  /** The file leaves its zone in doubt, which the form of its times tolerates. */
  readonly isUnknown?: boolean;
}

/** Finds the zone of a file's times. */
export function weighZone(sample: ZoneSample, options: ZoneOptions = {}): Finding<ZoneForm> {
  const { given, expected, isUsersLayout } = options;
  if (expected !== undefined && isUsersLayout) {
    const differs = (name: string): boolean => (zoneInName(name)?.zone ?? expected) !== expected;
    const warning = `times are read in the layout's zone, ${quoted(expected)}, though the file names its own`;
    const warnings = sample.zones || sample.names.some(differs) ? [warning] : [];
    return { form: { zone: expected, readsColumn: false }, detected: [], warnings };
  }
  const doubts = new Doubts(sample.timeForm.tolerates !== undefined);
  const found = doubts.settle('an unclear time zone', () => {
    const named = zoneOfHeader(sample, given);
    return { named, readsColumn: hasReadableZones(sample, named ?? given) };
  });
  if (!found) {
    const form = { zone: 'UTC', readsColumn: false, isUnknown: true };
    return { form, detected: doubts.detected, warnings: [] };
  }
  const { named, readsColumn } = found;
  const isUtcByLayout = named === undefined && expected === 'UTC';
  if (given === undefined && (expected ?? 'UTC') === 'UTC') doubts.add(unclearAbbreviation(sample));
  const abbreviationZone = isUtcByLayout && given !== undefined && hasZoneNames(sample) && given;
  const isGuessed = (named ?? expected ?? given) === undefined && !readsColumn;
  const unread = isGuessed ? sample.unreadNames?.[0] : undefined;
  return {
    form: {
      zone: named ?? expected ?? given ?? 'UTC',
      readsColumn,
      ...(abbreviationZone && { abbreviationZone }),
    },
    detected: [
      ...(named === undefined || named === 'UTC' ? [] : [`times in ${named}`]),
      ...(readsColumn ? ['a column of time zones'] : []),
      ...doubts.detected,
    ],
    warnings: unread !== undefined && hasLocalTimes(sample) ? [unreadColumn(unread)] : [],
  };
}

/** Describes the first abbreviation that needs `--tz`. */
function unclearAbbreviation({ times, timeForm, zones = [] }: ZoneSample): string | undefined {
  const firstOf = (cells: Iterable<Cell>): string[] =>
    [...untilSettled(cells, () => true)].map(({ value }) => value);
  const inTimes = firstOf(times)
    .filter((time) => time.length <= LONGEST_TIME && /[a-z]{3}/i.test(time))
    .flatMap((time) => parseDate(time, timeForm) ?? []);
  const needsZone = (date: WrittenDate): boolean =>
    isAbbreviation(date.abbreviation ?? '') &&
    fits(date, timeForm.date) &&
    !date.month?.isInDoubt &&
    Number.isNaN(instantOf({ ...date, timeOfDay: 0 }, { date: timeForm.date }, UTC));
  const unclear =
    inTimes.find(needsZone)?.abbreviation ??
    firstOf(zones)
      .map((zone) => zone.toUpperCase())
      .find((name) => isAbbreviation(name) && Number.isNaN(offsetNamed(name, UTC)));
  return unclear && `the unclear time zone ${quoted(unclear)}`;
}

function unreadColumn(name: string): string {
  return `times are taken to be in UTC, and the column ${quoted(name)} is not read; pass --tz to give their zone`;
}

function zoneOfHeader(sample: ZoneSample, given: string | undefined): string | undefined {
  const named = sample.names.flatMap((name) => zoneInName(name) ?? []);
  if (named.length === 0) return undefined;
  const zones = [...new Set(named.map(({ zone }) => (/^(UTC|GMT)$/i.test(zone) ? 'UTC' : zone)))];
  const refuse = (reason: string, remedy: string): LedgerfoldError =>
    new LedgerfoldError({ code: 'AMBIGUOUS_ZONE', reason, remedy, line: sample.headerLine });
  if (zones.length > 1) {
    throw refuse(
      `the date and the time are in different zones, ${listed(zones.map(quoted), 'and')}`,
      'Name the columns to read, and their zone, with --layout FILE.',
    );
  }
  if (!named[0]!.isUnclear) return zones[0];
  if (given !== undefined || !hasLocalTimes(sample)) return given;
  throw refuse(
    `the header names the zone ${quoted(zones[0]!)}, which could mean several things`,
    'Pass the zone by its place or its offset, as in --tz Europe/Berlin or --tz +01:00.',
  );
}

/** A column in which nothing is a zone is passed over if the times do not need it. */
function hasReadableZones(sample: ZoneSample, otherZone: string | undefined): boolean {
  if (!sample.zones) return false;
  const cells = [...untilSettled(sample.zones, () => true)].filter(({ value }) => value !== '');
  if (cells.length === 0 || cells.some(({ value }) => looksLikeZone(value))) return true;
  if (otherZone !== undefined || !hasLocalTimes(sample)) return false;
  throw new LedgerfoldError({
    code: 'AMBIGUOUS_ZONE',
    reason: `the column of time zones holds ${quoted(cells[0]!.value)}, which is not a zone's name or offset`,
    remedy: 'Pass the zone of all the rows, as in --tz Europe/Berlin.',
    ...cells[0]!.place,
  });
}

/** GMT counts, as it is BST in summer. */
function hasZoneNames({ times }: ZoneSample): boolean {
  return [...untilSettled(times, () => true)].some(({ value }) =>
    / (?!UTC)[A-Z]{3,4}$/i.test(value),
  );
}

function hasLocalTimes({ times, timeForm }: ZoneSample): boolean {
  return [...untilSettled(times, () => true)].some(({ value }) => isLocalTime(value, timeForm));
}
