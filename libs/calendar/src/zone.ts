import { addDays, DAY_MS, utcDayOf, utcStartOf } from './days.js';

/** A time zone. Days are `YYYY-MM-DD`, and instants are milliseconds since 1970. */
export interface Zone {
  readonly name: string;
  /**
   * Converts a local time, encoded as if it were UTC, to an instant. An ambiguous time resolves to
   * its first occurrence. A skipped time uses the offset from before the transition.
   */
  fromWallClock(wallClock: number): number;
  /** The first instant whose local date is this day or later. */
  startOfDay(day: string): number;
  /** The latest day that has started, even if clocks have since been set back across midnight. */
  dayOf(instant: number): string;
}

/** Returns the UTC offset at an instant, in milliseconds ahead of UTC. */
type OffsetAt = (instant: number) => number;

/** The UTC offsets around one day. They are equal if there is no transition. */
interface Transition {
  readonly before: number;
  readonly after: number;
  /** The first instant at which `after` applies. */
  readonly at: number;
}

const MAX_CACHED_DAYS = 50_000;

export function createFixedZone(name: string, offset: number): Zone {
  return {
    name,
    fromWallClock: (wallClock) => wallClock - offset,
    startOfDay: (day) => utcStartOf(day) - offset,
    dayOf: (instant) => utcDayOf(instant + offset),
  };
}

/** Creates a zone that calls `offsetAt` about once per day, since it may be slow. */
export function createZone(name: string, offsetAt: OffsetAt): Zone {
  const offsetOnDay = cached((day) => offsetAt(day * DAY_MS));

  // Offsets are under 24 hours, and no zone has two transitions within three days.
  const transitionOnDay = cached((day): Transition => {
    const before = offsetOnDay(day - 1);
    const after = offsetOnDay(day + 2);
    let [early, late] = [(day - 1) * DAY_MS, (day + 2) * DAY_MS];
    while (before !== after && late - early > 1) {
      const middle = Math.floor((early + late) / 2);
      if (offsetAt(middle) === before) early = middle;
      else late = middle;
    }
    return { before, after, at: late };
  });
  const transitionNear = (time: number): Transition => transitionOnDay(Math.floor(time / DAY_MS));

  function fromWallClock(wallClock: number): number {
    const { before, after, at } = transitionNear(wallClock);
    return wallClock - (wallClock < at + Math.max(before, after) ? before : after);
  }

  function startOfDay(day: string): number {
    const midnight = utcStartOf(day);
    const { before, after, at } = transitionNear(midnight);
    return midnight < at + before ? midnight - before : Math.max(at, midnight - after);
  }

  function dayOf(instant: number): string {
    const { before, after, at } = transitionNear(instant);
    const shown = utcDayOf(instant + (instant < at ? before : after));
    const next = addDays(shown, 1);
    return instant < startOfDay(next) ? shown : next;
  }

  return { name, fromWallClock, startOfDay, dayOf };
}

function cached<Value>(compute: (day: number) => Value): (day: number) => Value {
  const values = new Map<number, Value>();
  return (day) => {
    let value = values.get(day);
    if (value === undefined) {
      if (values.size === MAX_CACHED_DAYS) values.clear();
      values.set(day, (value = compute(day)));
    }
    return value;
  };
}
