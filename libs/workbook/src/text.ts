import { assertWithin } from './errors.js';

const ESCAPE = /_x([\da-fA-F]{4})_/g;

/** Decodes xlsx's escapes for characters that XML cannot hold, such as `_x000D_`. */
export function decodeEscapes(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(ESCAPE, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** Collects a shared or inline string: plain text, or runs of rich text without their phonetic guides. */
export class StringCollector {
  #text = '';
  /** An escape never spans two runs, but a run may come in several pieces. */
  #run = '';

  add(text: string, element: string, parent: string): void {
    if (element !== 't' || parent === 'rPh') return;
    this.#run += text;
    assertWithin('cellCharacters', this.#text.length + this.#run.length);
  }

  endRun(): void {
    this.#text += decodeEscapes(this.#run);
    this.#run = '';
  }

  /** Returns the string, and starts the next. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    return text;
  }
}
