import { addDays, DAY_MS, utcDayOf, utcStartOf } from './days.js';

/** A time zone. Days are `YYYY-MM-DD`, and instants are milliseconds since 1970. */
export interface Zone {
  readonly name: string;
  /**
   * The instant at which clocks show a time, given as if it were UTC. A time that they show twice
   * is the first. One that they skip is read as if they had not yet changed.
   */
  fromWallClock(wallClock: number): number;
  /** The first instant at which clocks show this day, or a later one. */
  startOfDay(day: string): number;
  /** The last day that has started. Clocks that go back over midnight do not bring a day back. */
  dayOf(instant: number): string;
}

/** How many milliseconds clocks are ahead of UTC at an instant. */
type OffsetAt = (instant: number) => number;

/** The offsets around one day. Where clocks do not change, the two are equal. */
interface Change {
  readonly before: number;
  readonly after: number;
  /** The first instant of `after`. */
  readonly at: number;
}

const MOST_CACHED_DAYS = 50_000;

export function createFixedZone(name: string, offset: number): Zone {
  return {
    name,
    fromWallClock: (wallClock) => wallClock - offset,
    startOfDay: (day) => utcStartOf(day) - offset,
    dayOf: (instant) => utcDayOf(instant + offset),
  };
}

/** Asks `offsetAt`, which may be slow, about once for each day. */
export function createZone(name: string, offsetAt: OffsetAt): Zone {
  const offsetOnDay = cached((day) => offsetAt(day * DAY_MS));

  // No offset reaches a day, and no zone changes its clocks twice within three.
  const changeOnDay = cached((day): Change => {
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
  const changeNear = (time: number): Change => changeOnDay(Math.floor(time / DAY_MS));

  function fromWallClock(wallClock: number): number {
    const { before, after, at } = changeNear(wallClock);
    return wallClock - (wallClock < at + Math.max(before, after) ? before : after);
  }

  function startOfDay(day: string): number {
    const midnight = utcStartOf(day);
    const { before, after, at } = changeNear(midnight);
    return midnight < at + before ? midnight - before : Math.max(at, midnight - after);
  }

  function dayOf(instant: number): string {
    const { before, after, at } = changeNear(instant);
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
      if (values.size === MOST_CACHED_DAYS) values.clear();
      values.set(day, (value = compute(day)));
    }
    return value;
  };
}
