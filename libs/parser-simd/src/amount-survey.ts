import { BYTE, type KernelPlan, type Leg } from '@ledgerfold/core';
import { DIGIT_OFFSETS } from './loop/amounts.js';
import type { AmountSpec, LoopSpec } from './loop/spec.js';
import { affixesIn } from './tables/affix-entries.js';

type Amount = Leg['amounts'][number];
type NumberSpec = Pick<LoopSpec, 'digitOffsets' | 'decimalMark' | 'groupSeparator'>;

/** Among the prefixes, it stands for a field that is only a minus. */
const DASH = 'dash';

const GROUPED = /^\D*\d{1,3}(\D)\d{3}/;
/** A number that the loop has lanes for, and the texts round it. */
const NUMBER = /^([+-]?(?=[.,])|\D*)(\d{0,23})(?:[.,](\d{0,24}))?(?![\d.,])(.*)$/s;

/** What sample rows have shown of a file's amounts. */
export class AmountSurvey {
  /** Those of the plan's group. */
  readonly ofGroup: readonly Amount[];
  readonly #plan: KernelPlan;
  /** The quotes and signs that each amount begins with. */
  readonly #prefixes = new Map<Amount, Set<string>>();
  readonly #withAffixes = new Set<Amount>();
  #groupSeparator: string | undefined;
  #wholes = 0;
  #decimals = 0;

  constructor(plan: KernelPlan) {
    this.#plan = plan;
    this.ofGroup = (plan.group?.amounts ?? []).map((column) => ({
      column,
      signed: true,
      mayBeEmpty: true,
    }));
    for (const amount of [...this.ofGroup, ...plan.legs.flatMap(({ amounts }) => amounts)]) {
      this.#prefixes.set(amount, new Set());
    }
  }

  get affixCount(): number {
    return this.#withAffixes.size;
  }

  add(texts: readonly string[], written: readonly Buffer[]): void {
    for (const amount of this.ofGroup) this.#addAmount(amount, texts, written);
    for (const leg of this.#plan.legs) {
      for (const amount of leg.amounts) this.#addAmount(amount, texts, written, leg);
    }
  }

  hasAffixes(amount: Amount): boolean {
    return this.#withAffixes.has(amount);
  }

  specOf(amount: Amount): AmountSpec {
    const { column, signed, mayBeEmpty, dashIsEmpty = false } = amount;
    const prefixes = this.#prefixes.get(amount)!;
    return {
      column,
      mayBeEmpty,
      mayBeQuoted: prefixes.has('"'),
      mayHaveMinus: signed && prefixes.has('-'),
      mayHavePlus: prefixes.has('+'),
      mayBeDash: dashIsEmpty && prefixes.has(DASH),
    };
  }

  numberSpec(): NumberSpec {
    const { high, usual, low } = DIGIT_OFFSETS;
    return {
      digitOffsets: [
        ...(this.#wholes > -usual ? [high] : []),
        usual,
        ...(this.#decimals >= low ? [low] : []),
      ],
      decimalMark: this.#plan.decimalMark?.charCodeAt(0),
      groupSeparator: this.#groupSeparator?.charCodeAt(0),
    };
  }

  /** Only a leg's amounts may have affixes. */
  #addAmount(
    amount: Amount,
    texts: readonly string[],
    written: readonly Buffer[],
    leg?: Leg,
  ): void {
    const text = texts[amount.column]!;
    const [number, before = '', wholes = '', decimals = '', after = ''] =
      NUMBER.exec(this.#ungrouped(text)) ?? [];
    const prefixes = this.#prefixes.get(amount)!;
    prefixes
      .add(text === '-' ? DASH : text.charAt(0))
      .add(written[amount.column]!.includes(BYTE.quote) ? '"' : '');
    if (number === undefined) return;
    if (after !== '' || !['', '+', '-'].includes(before)) {
      if (!leg) return;
      const key = leg.key.columns.map((column) => texts[column]!);
      if (!affixesIn(text, { leg, key, signed: amount.signed }, this.numberSpec())) return;
      this.#withAffixes.add(amount);
    }
    this.#wholes = Math.max(this.#wholes, wholes.length);
    this.#decimals = Math.max(this.#decimals, decimals.length);
  }

  /** The loop takes one separator of groups: the first that is seen. */
  #ungrouped(text: string): string {
    const separator = GROUPED.exec(text)?.[1] ?? '';
    if (this.#plan.groupSeparators?.includes(separator)) this.#groupSeparator ??= separator;
    return separator === this.#groupSeparator ? text.replaceAll(separator, '') : text;
  }
}
