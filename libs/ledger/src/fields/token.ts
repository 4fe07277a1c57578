import { Refusal } from '@ledgerfold/cells';
import { LIMITS, normalToken, quoted } from '@ledgerfold/core';
import { detached, memoized } from './memoized.js';
import { fitsPattern } from './wildcards.js';
import { clipped, isErrorValue } from './word.js';

/** A layout's rules for renaming tokens. All names are normalised by `normalToken`. */
export interface TokenNames {
  readonly aliases: readonly (readonly [alias: string, token: string])[];
  /** Sorted longest first. */
  readonly suffixes: readonly string[];
  /** Whether a `*` in a suffix stands for any text. */
  readonly hasWildcards?: boolean;
  readonly prefixes?: readonly string[];
}

const PLAIN = /^[\w.-]{1,64}$/;
const LINE_BREAK = /[\n\r\u0085\u2028\u2029]/;
const OUTER_QUOTE = /^["'\u2018\u2019\u201c\u201d\u201e]|["\u201c\u201d]$/;

export function tokenReader(names: TokenNames): (text: string) => string | Refusal {
  const tokenByAlias = new Map(names.aliases);
  return memoized((text) => {
    const token = normalToken(clipped(text));
    const refusal = PLAIN.test(token) ? undefined : refusalOf(token);
    if (refusal) return refusal;
    const stem = withoutSuffix(token, names);
    const prefix = names.prefixes?.find((start) => stem.startsWith(start) && stem !== start) ?? '';
    const name = tokenByAlias.has(stem) ? stem : stem.slice(prefix.length);
    return tokenByAlias.get(name) ?? detached(name);
  });
}

function withoutSuffix(token: string, { suffixes, hasWildcards }: TokenNames): string {
  for (const suffix of suffixes) {
    if (!hasWildcards && token.endsWith(suffix) && token !== suffix) {
      return token.slice(0, -suffix.length);
    }
    for (let at = 1; hasWildcards && at < token.length; at++) {
      if (fitsPattern(token.slice(at), suffix)) return token.slice(0, at).trimEnd();
    }
  }
  return token;
}

function refusalOf(token: string): Refusal | undefined {
  if (Buffer.byteLength(token) > LIMITS.tokenBytes) {
    return new Refusal({
      code: 'LIMIT_TOKEN_SIZE',
      reason: `the token ${quoted(token)} is longer than the limit of ${LIMITS.tokenBytes} bytes`,
      remedy: 'Check that this column holds tokens, and look for a misplaced quote.',
    });
  }
  if (token.includes('\ufffd')) {
    return new Refusal({
      code: 'ROW_TOKEN_ENCODING',
      reason: `the token ${quoted(token)} is not valid UTF-8`,
      remedy: "Pass the file's encoding, as in --encoding windows-1252.",
    });
  }
  const flaw = flawOf(token);
  return flaw ? new Refusal({ code: 'ROW_BAD_TOKEN', reason: `the token ${flaw}` }) : undefined;
}

/** Flaws are rejected: a fix would be a guess, and keeping one would silently split a balance. */
function flawOf(token: string): string | undefined {
  if (token === '') return 'is empty';
  if (isErrorValue(token)) return `${quoted(token)} is a spreadsheet's error value`;
  if (LINE_BREAK.test(token)) return `${quoted(token)} holds a line break`;
  if (OUTER_QUOTE.test(token)) return `${quoted(token)} has a quotation mark as part of its name`;
  const invisible = firstInvisibleIn(token);
  if (invisible === undefined) return undefined;
  const hex = invisible.toString(16).toUpperCase().padStart(4, '0');
  return `${quoted(token)} holds the invisible character U+${hex}`;
}

/** Within an emoji, joiners and variation selectors are part of the picture. */
function firstInvisibleIn(token: string): number | undefined {
  // As a constant, this pattern would load Unicode's tables at every start.
  const invisible = /(?<![\p{ExtPict}\p{EMod}]\ufe0f?)[\p{Cc}\p{Default_Ignorable_Code_Point}]/u;
  return invisible.exec(token)?.[0].codePointAt(0);
}
