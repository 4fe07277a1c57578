/* Turns a layout's names into positions. A key that a layout lacks is left out of its plan. */
import { normalToken } from '@ledgerfold/core';
import type { ConditionPlan } from '../fields/condition.js';
import type { TokenCell } from '../fields/token-cell.js';
import type { TokenNames } from '../fields/token.js';
import { wildcardsIn } from '../fields/wildcards.js';
import { normalWord } from '../fields/word.js';
import { columnOfToken } from '../layout/columns-read.js';
import { ruleNamed } from '../layout/families.js';
import type { Header } from '../layout/header.js';
import type { Column, Condition, Layout, PostingLayout, Quote, Token } from '../layout/layout.js';
import type { ColumnPlan, PostingPlan, RulePlan } from './plan.js';

/** With `signed`, no type column is read. */
export function bindLayout(layout: Layout, header: Header, signed: boolean): ColumnPlan {
  const { time, postings, leaveOut = [], badRows, warnings, rule, empty, id, balances } = layout;
  const binder = new Binder(layout, header);
  const at = (column: Column): number => header.positionOf(column);
  return {
    timeColumn: at(time.column),
    ...(time.clockColumn && { clockColumn: at(time.clockColumn) }),
    postings: postings.map((posting) =>
      binder.posting(signed && hasTypes(posting) ? { ...posting, direction: 'signed' } : posting),
    ),
    leaveOut: binder.conditions(leaveOut),
    ...(badRows && {
      badRows: badRows.map(({ when, reason }) => ({ when: binder.conditions(when), reason })),
    }),
    ...(warnings && {
      warnings: warnings.map(({ when = [], text }) => ({ when: binder.conditions(when), text })),
    }),
    ...(rule && { rule: binder.rule(rule) }),
    ...(empty && { empty: empty.map(normalWord) }),
    ...(id && { idColumn: at(id) }),
    ...(balances && {
      balances: balances.map(({ token, amount, wallet = [] }) => ({
        ...binder.token(token, amount),
        amount: at(amount),
        wallet: wallet.map(at),
      })),
    }),
  };
}

export function tokenNamesOf(layout: Layout): TokenNames {
  const { version, aliases = {}, suffixes = [], prefixes } = layout;
  const longestFirst = (affixes: readonly string[]): string[] =>
    affixes.map(normalToken).sort((a, b) => b.length - a.length);
  return {
    aliases: Object.entries(aliases).map(([from, to]) => [normalToken(from), normalToken(to)]),
    suffixes: longestFirst(suffixes),
    ...wildcardsIn(suffixes, version),
    ...(prefixes && { prefixes: longestFirst(prefixes) }),
  };
}

function hasTypes({ direction }: PostingLayout): boolean {
  return typeof direction === 'object';
}

class Binder {
  readonly #layout: Layout;
  readonly #header: Header;

  constructor(layout: Layout, header: Header) {
    this.#layout = layout;
    this.#header = header;
  }

  posting(posting: PostingLayout): PostingPlan {
    const { token, amount, direction, anySign, fee, optional = false, when } = posting;
    return {
      ...this.token(token, amount),
      amount: this.#header.positionOf(amount),
      direction: this.#direction(direction),
      ...(anySign && { anySign }),
      ...(fee && { fee: this.#header.positionOf(fee) }),
      optional,
      ...(when && { when: this.conditions(when) }),
    };
  }

  token(token: Token, amount: Column): TokenCell {
    const cell = { token: this.#header.positionOf(columnOfToken(token) ?? amount) };
    if (typeof token === 'string') return cell;
    if ('is' in token) return { ...cell, tokenForm: { is: token.is } };
    if ('unitOf' in token) return { ...cell, tokenForm: 'unit' };
    if (!('baseOf' in token || 'quoteOf' in token)) return cell;
    const quotes = (this.#layout.quotes ?? []).map(normalQuote);
    return { ...cell, tokenForm: { side: 'baseOf' in token ? 'base' : 'quote', quotes } };
  }

  conditions(conditions: readonly Condition[]): ConditionPlan[] {
    return conditions.map((condition) => {
      const column = this.#header.positionOf(condition.column);
      if ('is' in condition) return { column, ...this.#words(condition.is) };
      if ('isNot' in condition) return { column, ...this.#words(condition.isNot), isNegated: true };
      return { column, ...this.#words(['']), isZero: true, isNegated: !condition.isZero };
    });
  }

  rule(name: string): RulePlan {
    const { reads, when } = ruleNamed(name);
    const positions = Object.entries(reads).map(([key, column]) => [
      key,
      this.#header.positionOf(column),
    ]);
    return {
      name,
      reads: Object.fromEntries(positions),
      ...(when && { when: this.conditions([when])[0] }),
    };
  }

  #direction(direction: PostingLayout['direction']): PostingPlan['direction'] {
    if (typeof direction === 'string') return direction;
    const { column, ...words } = direction;
    return {
      column: this.#header.positionOf(column),
      ...{ in: [], out: [], ...words },
      ...wildcardsIn(Object.values(words).flat(), this.#layout.version),
    };
  }

  #words(words: readonly string[]): Pick<ConditionPlan, 'is' | 'hasWildcards'> {
    const { version, empty = [] } = this.#layout;
    const is = [...words, ...(words.includes('') ? empty : [])].map(normalWord);
    return { is, ...wildcardsIn(words, version) };
  }
}

function normalQuote(quote: Quote): Quote {
  if (typeof quote === 'string') return normalWord(quote);
  return { name: normalWord(quote.name), after: quote.after.map(normalWord) };
}
