import type { KernelPlan, Leg, RowFilter, Sign } from '@ledgerfold/core';
import { AFFIXES } from '../loop/affixes.js';
import { VERDICTS } from '../loop/filters.js';
import { MEANING } from '../loop/legs.js';
import {
  spellingBytes,
  type AmountSpec,
  type FilterSpec,
  type LegSpec,
  type LoopSpec,
  type TimeSpec,
  type WordSpec,
} from '../loop/spec.js';
import type { Runtime } from '../wasm/runtime.js';
import { affixesIn, writeAffixes } from './affix-entries.js';
import { writeFilter } from './filter-entries.js';
import {
  featuresOf,
  formBytes,
  templateBytes,
  writeForm,
  writeTemplate,
} from './time-templates.js';
import { WordTables } from './word-tables.js';

/** Gives the texts of some columns of the row at which the loop has stopped. */
export type TextsOf = (columns: readonly number[]) => string[];

/** Two 16-bit weights, which join two lanes of four digits. */
const POSITIVE = (1 << 16) | 10_000;
const NEGATIVE = (-1 << 16) | (-10_000 & 0xffff);

/** For a positive amount, and for a negative one. */
export const WEIGHTS: Readonly<Record<Sign, readonly [number, number]>> = {
  [1]: [POSITIVE, NEGATIVE],
  [-1]: [NEGATIVE, POSITIVE],
  'plus size': [POSITIVE, POSITIVE],
  'minus size': [NEGATIVE, NEGATIVE],
};

/** Asks the plan about each spelling that the loop has not met, and stores the answer for it. */
export class Vocabulary {
  readonly #runtime: Runtime;
  readonly #tables: WordTables;
  /** By table. */
  readonly #learners: ((textsOf: TextsOf) => void)[] = [];

  /** `admitsKey` makes room for a key's postings, or says that there is none. */
  constructor(
    runtime: Runtime,
    plan: KernelPlan,
    spec: LoopSpec,
    admitsKey: (key: number) => boolean,
  ) {
    this.#runtime = runtime;
    this.#tables = new WordTables(runtime);
    if (plan.time) this.#learnTimes(plan.time, spec.time!);
    spec.filters.forEach((word, nth) =>
      this.#learnFilter(plan.filters[nth]!, word, spec.delimiter),
    );
    spec.legs.forEach((leg, nth) => {
      this.#learnLeg(plan.legs[nth]!, leg, admitsKey);
      leg.amounts.forEach((amount, at) => this.#learnAffixes(plan.legs[nth]!, at, amount, spec));
    });
  }

  learn(table: number, textsOf: TextsOf): void {
    this.#learners[table]!(textsOf);
  }

  /** Leaves the slots empty, as the next vocabulary expects them. */
  clear(): void {
    this.#tables.clear();
  }

  #learnTimes(
    time: NonNullable<KernelPlan['time']>,
    { forms, templates, features }: TimeSpec,
  ): void {
    const size = spellingBytes(forms);
    const add = (word: WordSpec, bytes: number): [entry: Buffer, spelling: Buffer] => {
      const address = this.#tables.add(word, bytes);
      const memory = this.#runtime.bytes;
      return [memory.subarray(address, address + bytes), memory.subarray(address - size, address)];
    };
    this.#learners[forms.table] = (textsOf) => {
      writeForm(...add(forms, formBytes(size)), time.patternOf(textsOf(time.columns)));
    };
    this.#learners[templates.table] = (textsOf) => {
      const pattern = time.patternOf(textsOf(time.columns));
      const canRead = pattern && (featuresOf(pattern) & ~features) === 0;
      writeTemplate(
        ...add(templates, templateBytes(size)),
        templates,
        canRead ? pattern : undefined,
      );
    };
  }

  #learnFilter(filter: RowFilter, word: FilterSpec, delimiter: number): void {
    const { bytes, int32 } = this.#runtime;
    writeFilter(bytes, filter, word, delimiter);
    this.#learners[word.table] = (textsOf) => {
      const verdict = filter.verdictOf(textsOf([filter.column])[0]!);
      int32[this.#tables.add(word, 4) / 4] = VERDICTS[verdict];
    };
  }

  #learnAffixes(leg: Leg, nth: number, { column, affixes }: AmountSpec, spec: LoopSpec): void {
    if (!affixes) return;
    this.#learners[affixes.table] = (textsOf) => {
      const [text, ...key] = textsOf([column, ...leg.key.columns]);
      const meaning = affixesIn(text!, { leg, key, signed: leg.amounts[nth]!.signed }, spec);
      const entry = this.#tables.add(affixes, AFFIXES.bytes);
      writeAffixes(this.#runtime.bytes.subarray(entry, entry + AFFIXES.bytes), meaning);
    };
  }

  #learnLeg(leg: Leg, spec: LegSpec, admitsKey: (key: number) => boolean): void {
    const { words, optional, isConditional, hasBareZeros } = spec;
    const { bytes, int32 } = this.#runtime;
    words.forEach((word, nth) => {
      const [givesKey, givesSigns] = [nth === 0, nth === words.length - 1];
      const meaningBytes = MEANING.weights + (givesSigns ? 8 * leg.amounts.length : 0);
      this.#learners[word.table] = (textsOf) => {
        const signs = givesSigns ? leg.signs.meaningOf(textsOf(leg.signs.columns)) : [];
        const key =
          givesKey && typeof signs !== 'string' ? leg.key.meaningOf(textsOf(leg.key.columns)) : 0;
        const entry = this.#tables.add(word, meaningBytes);
        if (key === 'none if zero' && hasBareZeros) {
          bytes[entry + MEANING.needsZero] = 1;
          return;
        }
        if (typeof signs === 'string' || typeof key === 'string' || !admitsKey(key)) {
          const isAbsent = (optional || isConditional) && [signs, key].includes('none');
          bytes[entry + MEANING.declines] = Number(!isAbsent);
          return;
        }
        int32[(entry + MEANING.key) / 4] = key;
        bytes[entry + MEANING.posts] = 1;
        signs.forEach((sign, amount) => {
          const weights = (entry + MEANING.weights) / 4 + 2 * amount;
          int32[weights] = WEIGHTS[sign][0];
          int32[weights + 1] = WEIGHTS[sign][1];
        });
      };
    });
  }
}
