import { entryOf } from './maps.js';
import type { Answer, PriceDay } from './price-source.js';

/** A price source's answers, indexed by token and day. */
export class Answers {
  readonly #byToken = new Map<string, Map<PriceDay | undefined, Answer>>();

  async collect(answers: Iterable<Answer> | AsyncIterable<Answer>): Promise<void> {
    for await (const answer of answers) {
      entryOf(this.#byToken, answer.token, () => new Map()).set(answer.day, answer);
    }
  }

  get(token: string, day: PriceDay): Answer | undefined {
    const byDay = this.#byToken.get(token);
    return byDay?.get(day) ?? byDay?.get(undefined);
  }
}
