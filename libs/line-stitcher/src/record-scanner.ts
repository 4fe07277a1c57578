import { BYTE, type Dialect } from '@ledgerfold/core';

const { lf: LF, cr: CR, space: SPACE, quote: QUOTE } = BYTE;

type State =
  | 'field-start'
  | 'unquoted'
  | 'quoted'
  /** After a quote within quotes: it closed the field, unless another follows. */
  | 'quote-in-quotes'
  /** After a CR that ends a record: an LF may still belong to it. */
  | 'line-break'
  /** At an unknown position in a record, so quotes are ignored. */
  | 'blind';

/** A state machine that finds record ends byte by byte, across chunks. */
export class RecordScanner {
  readonly #delimiter: number;
  readonly #padded: boolean;
  #state: State;

  constructor(dialect: Dialect, state: 'field-start' | 'quoted' | 'blind' = 'field-start') {
    this.#delimiter = dialect.delimiter.charCodeAt(0);
    this.#padded = dialect.padded ?? false;
    this.#state = state;
  }

  get inQuotes(): boolean {
    return this.#state === 'quoted';
  }

  /** How many of `bytes` complete the current record, or `undefined` if it may go on. */
  findEnd(bytes: Uint8Array): number | undefined {
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at]!;
      const endsHere = byte === LF && !this.inQuotes;
      if (endsHere || (this.#state === 'line-break' && byte !== CR)) {
        this.#state = 'field-start';
        return endsHere ? at + 1 : at;
      }
      this.#state = this.#after(byte);
    }
    return undefined;
  }

  #after(byte: number): State {
    const state = this.#state;
    if (state === 'quoted') return byte === QUOTE ? 'quote-in-quotes' : state;
    if (byte === CR) return 'line-break';
    if (state === 'blind') return state;
    if (byte === this.#delimiter) return 'field-start';
    if (byte === QUOTE && state !== 'unquoted') return 'quoted';
    if (byte === SPACE && state === 'field-start' && this.#padded) return state;
    return 'unquoted';
  }
}
