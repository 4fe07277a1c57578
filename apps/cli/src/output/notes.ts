import { listed } from '@ledgerfold/core';
import { condense, splitPlace } from './condense.js';
import { counted } from './numbers.js';
import { tell } from './streams.js';
import type { DetailFlags } from './summary.js';

/** The notes that nearly every file gets. Up to `MAX_ROUTINE` of them are told one by one. */
const DETECTED = /^detected (.*)/;
const AGREED = /^(\d+) balances? agrees? with/;
const MAX_ROUTINE = 8;

const FORMS_NAMED = 6;

/** Tells the notes of a run's first file at once, and sums up those of the others at its end. */
export class Notes {
  readonly #tellsAll: boolean;
  readonly #held: string[] = [];
  #firstPlace: string | undefined;

  constructor({ all = false }: DetailFlags) {
    this.#tellsAll = all;
  }

  add(note: string): void {
    const { place } = splitPlace(note);
    this.#firstPlace ??= place;
    const isFirst = this.#held.length === 0 && (place === undefined || place === this.#firstPlace);
    if (isFirst || this.#tellsAll) tell(note);
    else this.#held.push(note);
  }

  end(): void {
    const texts = this.#held.map((note) => splitPlace(note).text);
    const found = (pattern: RegExp): string[] =>
      texts.flatMap((text) => pattern.exec(text)?.[1] ?? []);
    const [forms, agreed] = [found(DETECTED), found(AGREED)];
    if (forms.length + agreed.length <= MAX_ROUTINE) return condense(this.#held).forEach(tell);
    if (forms.length > 0) tell(formsLine(forms));
    if (agreed.length > 0) tell(agreedLine(agreed.map(Number)));
    const isRoutine = (text: string): boolean => DETECTED.test(text) || AGREED.test(text);
    condense(this.#held.filter((_, at) => !isRoutine(texts[at]!))).forEach(tell);
  }
}

/** `files` has the list of what was detected in each. */
function formsLine(files: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const form of files.flatMap((forms) => forms.split(', ')))
    counts.set(form, (counts.get(form) ?? 0) + 1);
  const forms = [...counts]
    .sort(([, a], [, b]) => b - a)
    .map(([form, count]) => `${form} (${count})`);
  const list = listed(forms, 'and', FORMS_NAMED);
  return `Detected in ${counted(files.length, 'more file')}: ${list}; --all lists each`;
}

function agreedLine(files: readonly number[]): string {
  const balances = files.reduce((sum, count) => sum + count);
  const verb = balances === 1 ? 'agrees' : 'agree';
  return `${counted(balances, 'balance')} in ${counted(files.length, 'more file')} ${verb} with the exports' own`;
}
