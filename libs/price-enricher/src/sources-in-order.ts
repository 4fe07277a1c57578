import { listed, printable, quoted } from '@ledgerfold/core';
import { Answers } from './answers.js';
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
 * Joins sources, of which the first with a price wins. Each is asked only for what those before it
 * lack. If one fails, the rest are still asked, and its error is thrown last.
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
        for (const day of query.days) yield* firstAnswer(replies, token, day);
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

/** Queries for what has no price yet. Tokens that lack the same days share one. */
function gapsIn(query: PriceQuery, replies: readonly Reply[]): PriceQuery[] {
  const gaps = new Map<string, PriceQuery & { tokens: string[] }>();
  for (const token of query.tokens) {
    const days = query.days.filter(
      (day) => !replies.some(({ answers }) => isQuote(answers.get(token, day))),
    );
    if (days.length === 0) continue;
    entryOf(gaps, days.join(), () => ({ ...query, days, tokens: [] })).tokens.push(token);
  }
  return [...gaps.values()];
}

function isQuote(answer: Answer | undefined): answer is Quote {
  return answer !== undefined && 'price' in answer;
}

/** The first price, or else every source's reason for having none. */
function firstAnswer(replies: readonly Reply[], token: string, day: PriceDay): Answer[] {
  const reasons: string[] = [];
  for (const { name, answers, failure, used } of replies) {
    const answer = answers.get(token, day);
    if (isQuote(answer)) {
      used.add(token);
      return [answer];
    }
    if (answer) reasons.push(`${name}: ${answer.reason}`);
    // A source that failed may well have the prices that it did not get to.
    else if (!failure) reasons.push(`${name} has none`);
  }
  return reasons.length === replies.length ? [{ token, day, reason: reasons.join('; ') }] : [];
}
