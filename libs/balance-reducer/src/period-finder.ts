/** The time from `start` (inclusive) to `end` (exclusive), in milliseconds since 1970. */
export interface Period {
  /** Labels sort in chronological order. */
  readonly label: string;
  readonly start: number;
  readonly end: number;
}

/** Returns the period that contains a time. Periods do not overlap. */
export type PeriodAt = (time: number) => Period;

const DAY = 86_400_000;

/** Caches period bounds, since time-zone lookups are slow. A period is always the same object. */
export class PeriodFinder {
  readonly #periodAt: PeriodAt;
  readonly #byLabel = new Map<string, Period>();
  /** The periods seen in each UTC day, which keeps lookups fast for unsorted rows. */
  readonly #byDay = new Map<number, Period[]>();
  #last: Period = { label: '', start: 0, end: 0 };

  constructor(periodAt: PeriodAt) {
    this.#periodAt = periodAt;
  }

  find(time: number): Period {
    if (!contains(this.#last, time)) this.#last = this.#search(time);
    return this.#last;
  }

  #search(time: number): Period {
    const day = Math.floor(time / DAY);
    const known = this.#byDay.get(day) ?? [];
    for (const period of known) if (contains(period, time)) return period;

    const found = this.#periodAt(time);
    const period = this.#byLabel.get(found.label) ?? found;
    this.#byLabel.set(period.label, period);
    this.#byDay.set(day, [...known, period]);
    return period;
  }
}

function contains({ start, end }: Period, time: number): boolean {
  return start <= time && time < end;
}
