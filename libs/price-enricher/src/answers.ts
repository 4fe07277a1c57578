import { entryOf } from './maps.js';
import type { Answer, PriceDay } from './price-source.js';

/** A price source's answers, indexed by day and token. */
export class Answers {
  /** The day comes first, since there may be a million tokens, and a map takes much memory. */
  readonly #byDay = new Map<PriceDay | undefined, Map<string, Answer>>();

  async collect(answers: Iterable<Answer> | AsyncIterable<Answer>): Promise<void> {
    for await (const answer of answers) {
      entryOf(this.#byDay, answer.day, () => new Map()).set(answer.token, answer);
    }
  }

  get(token: string, day: PriceDay): Answer | undefined {
    return this.#byDay.get(day)?.get(token) ?? this.#byDay.get(undefined)?.get(token);
  }
}
