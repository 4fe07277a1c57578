import { printable, quoted } from '@ledgerfold/core';
import { FRESH_FOR_DAYS } from './days.js';
import { entryOf } from './maps.js';
import type { PriceDay, Quote } from './price-source.js';

const MAX_TOKENS_LISTED = 5;

/** A price that may be that of another coin than the one held. */
export interface DoubtfulQuote extends Quote {
  readonly doubt: string;
}

export function isDoubtful(quote: Quote): quote is DoubtfulQuote {
  return 'doubt' in quote;
}

/** The tokens and days that one warning is about. */
class AffectedHoldings {
  readonly #tokens = new Set<string>();
  readonly #days = new Set<PriceDay>();

  add(token: string, day: PriceDay): void {
    this.#tokens.add(token);
    this.#days.add(day);
  }

  toString(): string {
    const named = [...this.#tokens].slice(0, MAX_TOKENS_LISTED).map(quoted).join(', ');
    const more = this.#tokens.size - MAX_TOKENS_LISTED;
    return `${named}${more > 0 ? ` and ${more} more` : ''}${this.#when()}`;
  }

  #when(): string {
    const days = [...this.#days].sort();
    if (days.length > 1) return ` on ${days.length} days from ${days[0]} to ${days.at(-1)}`;
    return days[0] === 'now' ? '' : ` on ${days[0]}`;
  }
}

/** Groups the holdings' price problems into one warning for each cause. */
export class Warnings {
  readonly #missing = new Map<string, AffectedHoldings>();
  readonly #doubtful = new Map<string, AffectedHoldings>();
  readonly #stale = new AffectedHoldings();
  readonly #unclosed = new Set<PriceDay>();
  #oldest: PriceDay | undefined;

  missing(token: string, day: PriceDay, reason: string): void {
    entryOf(this.#missing, reason, () => new AffectedHoldings()).add(token, day);
  }

  doubtful(token: string, day: PriceDay, doubt: string): void {
    entryOf(this.#doubtful, doubt, () => new AffectedHoldings()).add(token, day);
  }

  stale(token: string, day: PriceDay, priceDay: PriceDay): void {
    this.#stale.add(token, day);
    if (!this.#oldest || priceDay < this.#oldest) this.#oldest = priceDay;
  }

  unclosed(day: PriceDay): void {
    this.#unclosed.add(day);
  }

  list(): string[] {
    const warnings = [...this.#missing].map(
      ([reason, affected]) => `no such price for ${affected}: ${reason}`,
    );
    for (const [doubt, affected] of this.#doubtful) {
      warnings.push(`the price for ${affected} may be another coin's: ${doubt}`);
    }
    if (this.#oldest) {
      warnings.push(
        `stale price for ${this.#stale}: more than ${FRESH_FOR_DAYS} days older than the ` +
          `valuation day (the oldest is from ${this.#oldest})`,
      );
    }
    const [first, ...later] = [...this.#unclosed].sort();
    if (first) {
      const days = later.length > 0 ? `${first} and later days have` : `${first} has`;
      warnings.push(`${days} not closed yet in UTC: the latest prices stand in for the close`);
    }
    return warnings.map(printable);
  }
}
