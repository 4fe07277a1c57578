/*
 * Draws a table whose first columns hold text, and the rest numbers that are aligned on their
 * points. It goes through the rows twice, to measure and to draw, so they are never all in memory.
 */
import stringWidth from 'string-width';
import { painterOf, type Style } from '../style.js';

/** In a row with fewer cells than the header, the first takes the room of those that are missing. */
export interface Row {
  readonly cells: readonly string[];
  readonly style?: Style;
}

/** One or more rows of a table, or a horizontal line. */
export type Block = readonly Row[] | 'rule';

export interface Box {
  readonly header: readonly string[];
  readonly textColumns: number;
  blocks(): Iterable<Block>;
}

/** Each column's width, and the part of it that lies from its decimal point on. */
interface Sizes {
  readonly widths: readonly number[];
  readonly fractions: readonly number[];
}

const ASCII = /^[ -~]*$/;
const NEGATIVE = /^-\d/;

/** Where a rule meets no divider, one above it, one below it, or both. */
const JOINTS = '─┴┬┼';

/** The width of what lies between two cells, and of the table's two edges. */
const GAP = 3;
export const EDGES = 4;

/** Draws the first of some tables that fits a width, or else the last. */
export function* drawBox(choices: readonly Box[], width = Infinity): Generator<string> {
  for (const box of choices) {
    const sizes = yield* measure(box, box === choices.at(-1) ? Infinity : width);
    if (sizes) return yield* draw(box, sizes);
  }
}

/** Gives up once the table is wider than `limit`. It yields '', so that a signal can be handled. */
function* measure(box: Box, limit: number): Generator<string, Sizes | undefined> {
  const widths = box.header.map(widthOf);
  const zeros = (): number[] => widths.map(() => 0);
  const [wholes, fractions, labels] = [zeros(), zeros(), zeros()];
  for (const block of box.blocks()) {
    if (block === 'rule') continue;
    for (const { cells } of block) {
      const missing = widths.length - cells.length;
      cells.forEach((cell, nth) => {
        const at = missing + nth;
        if (nth === 0 && missing > 0) {
          labels[at] = Math.max(labels[at]!, widthOf(cell));
          return;
        }
        const fraction = nth < box.textColumns ? 0 : fractionOf(cell);
        fractions[at] = Math.max(fractions[at]!, fraction);
        wholes[at] = Math.max(wholes[at]!, widthOf(cell) - fraction);
        widths[at] = Math.max(widths[at]!, wholes[at] + fractions[at]);
      });
    }
    if (spanOf(widths) + EDGES > limit) return undefined;
    yield '';
  }
  labels.forEach((label, at) => {
    widths[0]! += Math.max(label - spanOf(widths.slice(0, at + 1)), 0);
  });
  return spanOf(widths) + EDGES > limit ? undefined : { widths, fractions };
}

function* draw(box: Box, { widths, fractions }: Sizes): Generator<string> {
  const paint = painterOf(process.stdout);
  const bar = paint('dim', '│');
  // A row's count of missing cells says at which column its dividers begin.
  const rule = ([left, right]: string, above: number, below: number): string => {
    const joints = widths.map((_, at) => JOINTS[Number(at > above) + 2 * Number(at > below)]);
    const parts = widths.map((width, at) => (at > 0 ? joints[at]! : left!) + '─'.repeat(width + 2));
    return `${paint('dim', parts.join('') + right)}\n`;
  };
  const missingIn = ({ cells }: Row): number => widths.length - cells.length;
  const line = (row: Row, isHeader = false): string => {
    const { cells, style } = row;
    const missing = missingIn(row);
    const texts = cells.map((cell, nth) => {
      const at = missing + nth;
      const spare = (nth === 0 ? spanOf(widths.slice(0, at + 1)) : widths[at]!) - widthOf(cell);
      if (nth < box.textColumns) return paint(style, cell) + ' '.repeat(spare);
      const after = isHeader ? 0 : fractions[at]! - fractionOf(cell);
      const painted = paint(NEGATIVE.test(cell) ? 'red' : style, cell);
      return ' '.repeat(spare - after) + painted + ' '.repeat(after);
    });
    return `${bar} ${texts.join(` ${bar} `)} ${bar}\n`;
  };

  yield rule('┌┐', Infinity, 0) + line({ cells: box.header, style: 'bold' }, true);
  let [above, isRuleDue] = [0, false];
  for (const block of box.blocks()) {
    if (block !== 'rule') {
      const top = isRuleDue ? rule('├┤', above, missingIn(block[0]!)) : '';
      yield top + block.map((row) => line(row)).join('');
      above = missingIn(block.at(-1)!);
    }
    isRuleDue = block === 'rule';
  }
  yield rule('└┘', above, Infinity);
}

function spanOf(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + GAP + width);
}

function fractionOf(number: string): number {
  const point = number.indexOf('.');
  return point < 0 ? 0 : number.length - point;
}

/** The columns that text takes on a terminal. The library is slow, and most cells are ASCII. */
export function widthOf(text: string): number {
  return ASCII.test(text) ? text.length : stringWidth(text);
}
