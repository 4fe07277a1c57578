import { detectEncoding, withDoubledQuotes, type TableOptions } from '@ledgerfold/dialect';
import type { Content } from './content.js';
import { assertNoOtherFormat, assertText, SIGNATURE_BYTES } from './formats.js';
import { Lookahead } from './lookahead.js';

export interface TextOptions {
  /** Any encoding that iconv-lite supports. A byte-order mark overrides it. */
  readonly encoding?: string;
}

/** Text in UTF-8, and with the usual quotes. */
export interface Text {
  /** The content's own `bytes`, unless they had to be rewritten. */
  readonly bytes: Lookahead;
  /** Where the text begins in `bytes`, after any byte-order mark. */
  readonly offset: number;
  /** What it was decoded from. */
  readonly encoding?: string;
  readonly warnings?: readonly string[];
}

const UTF_8 = /^utf-?8$/i;

export async function assertTextOptions({ encoding = 'UTF-8' }: TextOptions): Promise<void> {
  if (!UTF_8.test(encoding)) (await import('./decode.js')).assertEncoding(encoding);
}

/** The encoding to decode from, which is none for UTF-8. Throws if the bytes begin a file that is no text. */
export function encodingOf(start: Buffer, given = 'UTF-8'): { name?: string; bomLength: number } {
  assertNoOtherFormat(start);
  const { name, bomLength } = detectEncoding(start) ?? { name: given, bomLength: 0 };
  return UTF_8.test(name) ? { bomLength } : { name, bomLength };
}

/** Whatever this opens is closed when `signal` aborts. */
export async function openText(
  { bytes }: Content,
  options: TextOptions & TableOptions,
  signal: AbortSignal,
): Promise<Text> {
  const text = await decoded(bytes, options, signal);
  assertText(await text.bytes.peek(SIGNATURE_BYTES));
  if (options.escape === undefined) return text;
  const rewritten = withDoubledQuotes(text.bytes.from(text.offset), options);
  return { ...text, bytes: new Lookahead(rewritten, signal), offset: 0 };
}

async function decoded(
  bytes: Lookahead,
  { encoding }: TextOptions,
  signal: AbortSignal,
): Promise<Text> {
  const { name, bomLength } = encodingOf(await bytes.peek(SIGNATURE_BYTES), encoding);
  if (name === undefined) return { bytes, offset: bomLength };
  const { encodingWarnings, toUtf8 } = await import('./decode.js');
  const warnings = bomLength > 0 ? [] : await encodingWarnings(bytes, name);
  const utf8 = new Lookahead(toUtf8(bytes.from(bomLength), name), signal);
  return { bytes: utf8, offset: 0, encoding: name, warnings };
}
