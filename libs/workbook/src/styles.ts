/* Finds which cell styles show a number as a date or a time. Nothing else in a style matters here. */
import { getFormatInfo, tokenize, TOKEN_DURATION } from 'numfmt';
import type { TimeFormat } from './dates.js';
import { assertWithin } from './errors.js';
import type { WorkbookParts } from './parts.js';
import { decodeReferences, parsePart } from './xml.js';

/** The ids of formats that a workbook need not define. 27 to 36 and 50 to 58 are East Asian, and 71 to 81 Thai. */
const BUILT_IN: Record<TimeFormat, readonly number[]> = {
  date: [
    14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73,
    74, 81,
  ],
  datetime: [22, 77],
  time: [18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80],
  elapsed: [46, 79],
};

/** Excel allows no more, and the time to parse a format grows faster than its length. */
const LONGEST_FORMAT = 255;

/** Returns the format of each cell style, which is `undefined` for a plain number. */
export async function readStyles(
  parts: WorkbookParts,
  part: string | undefined,
): Promise<(TimeFormat | undefined)[]> {
  if (part === undefined) return [];
  const formats = new Map<number, TimeFormat | undefined>(
    Object.entries(BUILT_IN).flatMap(([format, ids]) =>
      ids.map((id) => [id, format as TimeFormat]),
    ),
  );
  const formatIds: number[] = [];
  let count = 0;
  let characters = 0;
  await parsePart(parts, part, {
    open(name, attributes, parent) {
      const isStyle = name === 'xf' && parent === 'cellXfs';
      if (!isStyle && !(name === 'numFmt' && parent === 'numFmts')) return;
      const { numFmtId, formatCode = '' } = attributes();
      assertWithin('styles', ++count);
      assertWithin('formatCharacters', (characters += formatCode.length));
      if (isStyle) formatIds.push(Number(numFmtId));
      else formats.set(Number(numFmtId), timeFormatOf(decodeReferences(formatCode)));
    },
  });
  return formatIds.map((id) => formats.get(id));
}

function timeFormatOf(code: string): TimeFormat | undefined {
  // Programs write formats with microseconds, which Excel and numfmt reject.
  const pattern = code.slice(0, LONGEST_FORMAT).replace(/(s[.,]000)0+/gi, '$1');
  const { type } = getFormatInfo(pattern);
  if (type !== 'date' && type !== 'datetime' && type !== 'time') return undefined;
  return tokenize(pattern).some((token) => token.type === TOKEN_DURATION) ? 'elapsed' : type;
}
