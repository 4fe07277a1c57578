import { LedgerfoldError, quoted } from '@ledgerfold/core';

const NAMES = new Map([
  [',', 'commas'],
  [';', 'semicolons'],
  ['\t', 'tabs'],
  ['|', 'pipes'],
]);

/** Ordered from most to least likely. */
export const USUAL_DELIMITERS: readonly string[] = [...NAMES.keys()];

/** Excel's `sep=` line. A spreadsheet that resaves it may quote it or pad it with separators. */
const SEP_LINE = /^("?)sep=([\t!#-~])\1[ \t,;|]*(?:\r*\n|\r|$)/i;

/** Checks a user's delimiter. A tab may be written `tab` or `\t`. */
export function parseDelimiter(text: string): string {
  if (/^(?:tab|\\t)$/i.test(text)) return '\t';
  if (/^\p{ASCII}$/u.test(text) && !'" \r\n\0'.includes(text)) return text;
  throw new LedgerfoldError({
    code: 'USAGE_DELIMITER',
    reason: `${quoted(text)} cannot be a delimiter`,
    remedy: 'Give "tab", or one ASCII character other than a quote, a space or a line break.',
  });
}

export function readSepLine(text: Buffer): { delimiter: string; length: number } | undefined {
  const match = SEP_LINE.exec(text.toString('latin1', 0, 1024));
  return match ? { delimiter: match[2]!, length: match[0].length } : undefined;
}

export function describeDelimiter(delimiter: string): string {
  return NAMES.get(delimiter) ?? `the delimiter ${quoted(delimiter)}`;
}
