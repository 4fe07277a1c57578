import type { Dialect, KernelPlan, Leg } from '@ledgerfold/core';
import { AmountSurvey } from './amount-survey.js';
import { AFFIX_VECTORS, MAX_FIELD_VECTORS } from './loop/affixes.js';
import type { AffixSpec, LegSpec, LoopSpec, Run, WordSpec } from './loop/spec.js';
import { MAX_VECTORS, SLOTS, WORDS } from './memory-map.js';
import { BYTES_PER_LOAD } from './scan/bits.js';
import { usualVerdictOf } from './tables/filter-entries.js';
import { featuresOf } from './tables/time-templates.js';

/** A row of the right width: its fields, and each as it is written. */
export interface SampleRow {
  readonly texts: readonly string[];
  readonly written: readonly Buffer[];
}

type WordMaker = (columns: readonly number[]) => WordSpec;

/**
 * A key and its signs are one word, which is looked up once. But where a sample has this many keys,
 * a table of all the pairs would be slow to fill and too large for the cache.
 */
const MANY_KEYS = 28;

/** Unread columns are given room for a CRLF, and for cells a little longer than the sample's. */
const SPARE_BYTES = 16;
const MAX_COUNTED_LOADS = 12;

/** A collision costs as much as several rows, so a table of 10,000 groups is kept this sparse. */
const MAX_SLOT_BITS = 18;
/** Four, and as many again after the table, into which a search may run. */
const BYTES_PER_SLOT = 8;

/** The most tables of a loop: two for times or one for groups, two for each leg, and one for each amount's affixes. */
export function tableCount({ filters, legs }: KernelPlan, affixes: number): number {
  return 2 + filters.length + 2 * legs.length + affixes;
}

/** What sample rows have shown of a file. It only grows, so a file is compiled only a few times. */
export class Survey {
  readonly #plan: KernelPlan;
  readonly #dialect: Dialect;
  /** The most bytes in each column, with the separator. */
  readonly #widths: number[];
  readonly #amounts: AmountSurvey;
  /** For each leg, the first of its keys. */
  readonly #keys: Set<string>[];
  /** For each filter, its first two words. */
  readonly #filterWords: Set<string>[];
  readonly #withBareZeros = new Set<Leg>();
  #timeFeatures = 0;

  constructor(plan: KernelPlan, dialect: Dialect) {
    this.#plan = plan;
    this.#dialect = dialect;
    this.#widths = Array.from({ length: plan.width }, () => 1);
    this.#amounts = new AmountSurvey(plan);
    this.#filterWords = plan.filters.map(() => new Set());
    this.#keys = plan.legs.map(() => new Set());
  }

  add({ texts, written }: SampleRow): void {
    const { time, filters, legs } = this.#plan;
    written.forEach(
      ({ length }, at) => (this.#widths[at] = Math.max(this.#widths[at]!, length + 1)),
    );
    const pattern = time?.patternOf(time.columns.map((column) => texts[column]!));
    if (pattern) this.#timeFeatures |= featuresOf(pattern);
    this.#filterWords.forEach((words, nth) => {
      if (words.size < 2) words.add(texts[filters[nth]!.column]!);
    });
    legs.forEach((leg, nth) => {
      const key = leg.key.columns.map((column) => texts[column]!);
      if (this.#keys[nth]!.size <= MANY_KEYS) this.#keys[nth]!.add(key.join());
      const isBare = key.length === 1 && key[0]!.length <= 1;
      if (isBare && leg.amounts.some(({ column }) => texts[column]!.startsWith('0'))) {
        this.#withBareZeros.add(leg);
      }
    });
    this.#amounts.add(texts, written);
  }

  /** The simplest loop that takes rows like those in the sample. */
  spec(): LoopSpec {
    const { width, leastWidth = width, commentByte, time, filters, legs, group } = this.#plan;
    const wordOf = this.#wordMaker();
    return {
      delimiter: this.#dialect.delimiter.charCodeAt(0),
      padded: this.#dialect.padded ?? false,
      width,
      leastWidth,
      commentByte,
      ...this.#edgesSpec(),
      time: time && {
        forms: wordOf(time.columns),
        templates: wordOf(time.columns),
        features: this.#timeFeatures,
      },
      filters: filters.map((filter, nth) => ({
        ...wordOf([filter.column]),
        column: filter.column,
        usually: usualVerdictOf(filter, this.#dialect),
        isSteady: this.#filterWords[nth]!.size === 1,
      })),
      legs: legs.map((leg, nth) => this.#legSpec(leg, this.#keys[nth]!.size, wordOf)),
      group: group && {
        key: { ...wordOf(group.by.toSorted((a, b) => a - b)), isCrowded: true },
        amounts: this.#amounts.ofGroup.map((amount) => this.#amounts.specOf(amount)),
      },
      ...this.#amounts.numberSpec(),
      output: outputOf(this.#plan),
      keepsRange: group?.keepsRange ?? false,
    };
  }

  #legSpec(leg: Leg, keyCount: number, wordOf: WordMaker): LegSpec {
    const { key, signs, amounts, optional, isConditional = false } = leg;
    // A leg that its signs leave out may have any text for its key, so those stay one word.
    const isApart = keyCount > MANY_KEYS && signs.columns.length > 0 && !isConditional;
    const words = isApart ? [key.columns, signs.columns] : [[...key.columns, ...signs.columns]];
    return {
      words: words.map((columns) => wordOf(columns.toSorted((a, b) => a - b))),
      amounts: amounts.map((amount) => ({
        ...this.#amounts.specOf(amount),
        ...(this.#amounts.hasAffixes(amount) && {
          affixes: this.#affixSpec(amount, wordOf(key.columns)),
        }),
      })),
      optional,
      isConditional,
      hasBareZeros: this.#withBareZeros.has(leg),
    };
  }

  /** Gives each word the next table, and an equal share of the room for slots. */
  #wordMaker(): WordMaker {
    const room = (WORDS - SLOTS) / tableCount(this.#plan, this.#amounts.affixCount);
    const slotBits = Math.min(Math.floor(Math.log2(room / BYTES_PER_SLOT)), MAX_SLOT_BITS);
    let tables = 0;
    return (columns) => {
      const table = tables++;
      const slots = SLOTS + table * BYTES_PER_SLOT * 2 ** slotBits;
      const runs = this.#runs(columns);
      return { table, slots, slotBits, runs, ...(runs.length === 0 && { extraVectors: 1 }) };
    };
  }

  #edgesSpec(): Pick<LoopSpec, 'loadsAt' | 'unread'> {
    const { width, leastWidth = width, time, filters, legs, group } = this.#plan;
    const read = [
      ...(group ? [...group.by, ...group.amounts] : []),
      ...(time?.columns ?? []),
      ...legs.flatMap(({ key, signs }) => [...key.columns, ...signs.columns]),
      ...[...filters, ...legs.flatMap(({ amounts }) => amounts)].map(({ column }) => column),
    ];
    const first = Math.max(0, ...read) + 1;
    const bytes = this.#widths.slice(first).reduce((sum, each) => sum + each, SPARE_BYTES);
    const loads = Math.ceil(bytes / 64);
    const loadsAt = this.#loadsAt();
    const isCounted = leastWidth === width && loads > 1 && loads <= MAX_COUNTED_LOADS;
    if (!isCounted) return { loadsAt, unread: undefined };
    return { loadsAt: loadsAt.filter((column) => column < first), unread: { first, loads } };
  }

  #loadsAt(): number[] {
    let room = 0;
    return this.#widths.flatMap((width, column) => {
      if ((room -= width) >= 0) return [];
      room = BYTES_PER_LOAD - width;
      return column;
    });
  }

  #runs(columns: readonly number[]): Run[] {
    const spans: { first: number; last: number; bytes: number }[] = [];
    for (const column of columns) {
      if (spans.at(-1)?.last !== column - 1) spans.push({ first: column, last: column, bytes: 0 });
      const span = spans.at(-1)!;
      span.last = column;
      span.bytes += this.#widths[column]!;
    }
    const most = Math.floor(MAX_VECTORS / spans.length);
    return spans.map(({ bytes, ...span }) => ({
      ...span,
      vectors: Math.min(Math.ceil(bytes / 16), most),
    }));
  }

  #affixSpec({ column }: Leg['amounts'][number], key: WordSpec): AffixSpec {
    const fieldVectors = Math.min(Math.ceil(this.#widths[column]! / 16), MAX_FIELD_VECTORS);
    return { ...key, extraVectors: AFFIX_VECTORS, fieldVectors };
  }
}

function outputOf({ grouping, group }: KernelPlan): LoopSpec['output'] {
  if (group) return 'sums';
  if (!grouping) return 'columns';
  if (grouping.periodAt) return 'sums by period';
  return grouping.before === Infinity ? 'sums' : 'sums before';
}
