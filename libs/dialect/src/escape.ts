/* Rewrites text whose quotes are escaped, as in "5\" disk", so that parsers need only one grammar. */
import { BYTE, LedgerfoldError, quoted } from '@ledgerfold/core';
import { USUAL_DELIMITERS } from './delimiter.js';
import { findTable, type TableOptions } from './find-table.js';
import { valueOrError } from './records.js';

const { lf: LF, cr: CR, space: SPACE, quote: QUOTE } = BYTE;

/** As much as `openCsv` finds a table in. */
const HEAD_BYTES = 2 ** 20;

/** What may come before an opening quote, besides a line break. */
interface FieldStarts {
  readonly delimiters: readonly string[];
  readonly padded?: boolean;
}

/**
 * Turns UTF-8 text that uses `options.escape`, and has no byte-order mark, into the usual grammar.
 * Within quotes, the escape character is dropped before a quote, a line feed or itself, and `""` is
 * still a quote. Anywhere else it is text, as in `C:\temp`. Every line keeps its number.
 */
export async function* withDoubledQuotes(
  chunks: AsyncIterable<Buffer>,
  options: TableOptions,
): AsyncIterable<Buffer> {
  const escape = parseEscape(options.escape ?? '"');
  if (escape === QUOTE) return yield* chunks;

  const head: Buffer[] = [];
  let headBytes = 0;
  let doubler: QuoteDoubler | undefined;
  const start = (isWhole: boolean): Buffer => {
    const bytes = Buffer.concat(head.splice(0));
    doubler = new QuoteDoubler(escape, fieldStartsOf(bytes, isWhole, escape, options));
    return doubler.push(bytes);
  };
  for await (const chunk of chunks) {
    if (doubler) {
      yield doubler.push(chunk);
      continue;
    }
    head.push(chunk);
    headBytes += chunk.length;
    if (headBytes > HEAD_BYTES) yield start(false);
  }
  if (!doubler) yield start(true);
  yield doubler!.end();
}

/** `withDoubledQuotes` for a whole text. */
export function doubleQuotes(text: Buffer, options: TableOptions): Buffer {
  const escape = parseEscape(options.escape ?? '"');
  if (escape === QUOTE) return text;
  const starts = fieldStartsOf(text, text.length <= HEAD_BYTES, escape, options);
  const doubler = new QuoteDoubler(escape, starts);
  return Buffer.concat([doubler.push(text), doubler.end()]);
}

/** A backslash may also be written twice, as a shell's double quotes would need it. */
function parseEscape(text: string): number {
  if (/^(?:\\\\|[!-/:-@[-`{-~])$/.test(text) && !USUAL_DELIMITERS.includes(text)) {
    return text.charCodeAt(0);
  }
  throw new LedgerfoldError({
    code: 'USAGE_ESCAPE',
    reason: `${quoted(text)} cannot be an escape character`,
    remedy: "Give one ASCII sign that is not a separator, as in --escape '\\'.",
  });
}

/** Only a field's first quote opens it, so the dialect is found first, in a trial on the head. */
function fieldStartsOf(
  head: Buffer,
  isWhole: boolean,
  escape: number,
  options: TableOptions,
): FieldStarts {
  const anyUsual = { delimiters: USUAL_DELIMITERS, padded: true };
  const bytes = new QuoteDoubler(escape, anyUsual).push(head.subarray(0, HEAD_BYTES));
  const table = valueOrError(() => findTable({ bytes, isWhole }, options));
  if (table instanceof LedgerfoldError) return anyUsual;
  return { delimiters: [table.dialect.delimiter], padded: table.dialect.padded };
}

type State =
  | 'field-start'
  | 'unquoted'
  | 'quoted'
  /** After a quote within quotes: it closed the field, unless another follows. */
  | 'quote-in-quotes'
  /** After an escape character within quotes, which is not written yet. */
  | 'escaped';

class QuoteDoubler {
  readonly #escape: number;
  readonly #padded: boolean;
  readonly #endsField = new Uint8Array(256);
  #state: State = 'field-start';

  constructor(escape: number, { delimiters, padded = false }: FieldStarts) {
    this.#escape = escape;
    this.#padded = padded;
    for (const byte of [LF, CR, ...Buffer.from(delimiters.join(''))]) this.#endsField[byte] = 1;
  }

  push(chunk: Buffer): Buffer {
    const escape = this.#escape;
    const output = Buffer.allocUnsafe(chunk.length + 1);
    let length = 0;
    let state = this.#state;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at]!;
      if (state === 'escaped') {
        if (byte === QUOTE) output[length++] = QUOTE;
        else if (byte !== escape && byte !== LF) output[length++] = escape;
        state = 'quoted';
      } else if (state === 'quoted') {
        if (byte === escape) state = 'escaped';
        else if (byte === QUOTE) state = 'quote-in-quotes';
      } else if (this.#endsField[byte]) {
        state = 'field-start';
      } else if (byte === QUOTE && state !== 'unquoted') {
        state = 'quoted';
      } else if (!(byte === SPACE && state === 'field-start' && this.#padded)) {
        state = 'unquoted';
      }
      if (state !== 'escaped') output[length++] = byte;
    }
    this.#state = state;
    return output.subarray(0, length);
  }

  end(): Buffer {
    return Buffer.from(this.#state === 'escaped' ? [this.#escape] : []);
  }
}
