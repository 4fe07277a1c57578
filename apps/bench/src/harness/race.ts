import { printable } from '@ledgerfold/core';
import { formatDuration, formatSeconds } from '../report/format.js';
import { execute } from './execute.js';
import { secondsOf, type Entrant, type Result } from './result.js';
import { sum } from './statistics.js';

export interface Contestant {
  readonly entrant: Entrant;
  /** For `node`. */
  readonly args: readonly string[];
  /** A file that gets its standard output. */
  readonly output?: string;
  /** An estimate of one run's time, used for the time left until a run is measured. */
  readonly roughSeconds: number;
  /** Throws unless this standard output is the right answer. */
  check(stdout: string): void;
}

export interface Limits {
  /** The most runs that a contestant gets. */
  readonly runs: number;
  /** In seconds. After its first, a contestant gets only the runs that are likely to fit. */
  readonly budget: number;
}

export interface RaceOptions extends Limits {
  /** Takes progress, as parts of lines. */
  log(text: string): void;
  /** Called after every run, with all that is known so far. */
  onResults?(results: Result[]): void;
}

/** Runs every contestant once a round, each time as a fresh process. Results are in their order. */
export async function race(
  contestants: readonly Contestant[],
  options: RaceOptions,
): Promise<Result[]> {
  const allSeries = contestants.map((contestant) => new RunSeries(contestant, options));
  const results = (): Result[] => allSeries.map((series) => series.result);
  for (let round = 1; round <= options.runs; round++) {
    // Back and forth, so that a machine that drifts favours no one.
    for (const series of round % 2 === 1 ? allSeries : allSeries.toReversed()) {
      if (series.runsLeft === 0) continue;
      const left = formatDuration(sum(allSeries.map((each) => each.runsLeft * each.likelySeconds)));
      const { name, workers } = series.result;
      options.log(`[round ${round}/${options.runs}, about ${left} left] ${name} ×${workers}: `);
      options.log(`${await series.runOnce()}\n`);
      options.onResults?.(results());
    }
  }
  return results();
}

/** One contestant's runs, and how many more its limits allow. */
class RunSeries {
  result: Result;
  readonly #contestant: Contestant;
  readonly #limits: Limits;

  constructor(contestant: Contestant, limits: Limits) {
    this.result = { ...contestant.entrant, runs: [] };
    this.#contestant = contestant;
    this.#limits = limits;
  }

  get likelySeconds(): number {
    return secondsOf(this.result) || this.#contestant.roughSeconds;
  }

  get runsLeft(): number {
    const { runs, failure } = this.result;
    if (failure !== undefined) return 0;
    const spare = this.#limits.budget - sum(runs.map((run) => run.seconds));
    const fitting = Math.max(Math.floor(spare / this.likelySeconds), runs.length === 0 ? 1 : 0);
    return Math.min(fitting, this.#limits.runs - runs.length);
  }

  /** Gives the outcome in words. */
  async runOnce(): Promise<string> {
    try {
      const { seconds, usage, stdout } = await execute(
        this.#contestant.args,
        this.#contestant.output,
      );
      this.#contestant.check(stdout);
      this.result = { ...this.result, runs: [...this.result.runs, { seconds, usage }] };
      return formatSeconds(seconds);
    } catch (error) {
      this.result = { ...this.result, failure: printable((error as Error).message) };
      return `failed (${this.result.failure})`;
    }
  }
}
