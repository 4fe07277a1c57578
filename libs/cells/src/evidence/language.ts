import { quoted } from '@ledgerfold/core';
import type { WrittenDate } from '../date.js';
import { LANGUAGES, type Language } from '../names.js';
import type { Cell } from './sample.js';

/** Finds which of the languages that share month names has all those of a sample. */
export class LanguageEvidence {
  /** There are none until a name is not English. */
  #candidates: readonly Language[] | undefined;
  #inDoubt: Cell | undefined;

  get isSettled(): boolean {
    return (this.#candidates?.length ?? 0) <= 1;
  }

  get language(): Language | undefined {
    return this.isSettled ? this.#candidates?.[0] : undefined;
  }

  /** Describes a month that the sample leaves in doubt. */
  get doubt(): string | undefined {
    if (this.language || !this.#inDoubt) return undefined;
    return `an unclear month in ${quoted(this.#inDoubt.value)}`;
  }

  add({ month }: WrittenDate, cell: Cell): void {
    // An unknown name is just a bad row.
    if (!month?.languages || month.numbers.length === 0) return;
    const { languages } = month;
    this.#candidates = (this.#candidates ?? LANGUAGES).filter((each) => languages.includes(each));
    if (month.isInDoubt) this.#inDoubt ??= cell;
  }
}
