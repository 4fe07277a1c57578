import { listed, printable, quoted } from '@ledgerfold/core';
import { Answers } from './answers.js';
import { dayOf, isStale } from './days.js';
import { entryOf } from './maps.js';
import type { Answer, PriceDay, PriceQuery, PriceSource, Quote } from './price-source.js';

const MAX_TOKENS_LISTED = 5;

/** What one source said. */
interface Reply {
  readonly name: string;
  readonly answers: Answers;
  failure?: { readonly error: unknown };
  /** The tokens for which one of its prices is used. */
  readonly used: Set<string>;
}

/**
 * Joins sources, of which the first with a price wins. A stale price gives way to a newer one. Each
 * source is asked only for what those before it lack. If one fails, the rest are still asked, and
 * its error is thrown last.
 */
export function sourcesInOrder(
  sources: readonly PriceSource[],
  onNote?: (note: string) => void,
): PriceSource {
  return {
    name: sources.map(({ name }) => name).join(', then '),
    async *prices(query) {
      const replies: Reply[] = [];
      for (const source of sources) replies.push(await ask(source, gapsIn(query, replies)));
      for (const token of query.tokens) {
        for (const day of query.days) yield* bestAnswer(replies, token, day);
      }
      for (const { name, used } of replies.slice(1)) {
        const tokens = listed([...used].map(quoted), 'and', MAX_TOKENS_LISTED);
        if (tokens) onNote?.(printable(`${name} filled gaps in the prices of ${tokens}`));
      }
      const failure = replies.find((reply) => reply.failure)?.failure;
      if (failure) throw failure.error;
    },
  };
}

async function ask(source: PriceSource, queries: readonly PriceQuery[]): Promise<Reply> {
  const reply: Reply = { name: source.name, answers: new Answers(), used: new Set() };
  for (const query of queries) {
    query.signal?.throwIfAborted();
    try {
      await reply.answers.collect(source.prices(query));
    } catch (error) {
      return { ...reply, failure: { error } };
    }
  }
  return reply;
}

/** Queries for what has no fresh price yet. Tokens that lack the same days share one. */
function gapsIn(query: PriceQuery, replies: readonly Reply[]): PriceQuery[] {
  const gaps = new Map<string, PriceQuery & { tokens: string[] }>();
  for (const token of query.tokens) {
    const days = query.days.filter(
      (day) => !replies.some(({ answers }) => isFresh(answers.get(token, day))),
    );
    if (days.length === 0) continue;
    entryOf(gaps, days.join(), () => ({ ...query, days, tokens: [] })).tokens.push(token);
  }
  return [...gaps.values()];
}

function isFresh(answer: Answer | undefined): boolean {
  return !!answer && 'price' in answer && !isStale(answer.priceDay ?? answer.day, answer.day);
}

/** Yields the first fresh price, or else the newest, or else every source's reason for having none. */
function* bestAnswer(replies: readonly Reply[], token: string, day: PriceDay): Generator<Answer> {
  let best: { quote: Quote; from: Reply } | undefined;
  const reasons: string[] = [];
  for (const reply of replies) {
    const answer = reply.answers.get(token, day);
    if (answer && 'price' in answer) {
      if (!best || dateOf(answer) > dateOf(best.quote)) best = { quote: answer, from: reply };
      if (isFresh(answer)) break;
    } else if (answer) reasons.push(`${reply.name}: ${answer.reason}`);
    // A source that failed may well have the prices that it did not get to.
    else if (!reply.failure) reasons.push(`${reply.name} has none`);
  }
  best?.from.used.add(token);
  if (best) yield best.quote;
  else if (reasons.length === replies.length) yield { token, day, reason: reasons.join('; ') };
}

function dateOf({ day, priceDay = day }: Quote): string {
  return dayOf(priceDay);
}
