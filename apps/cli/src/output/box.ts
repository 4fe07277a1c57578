import stringWidth from 'string-width';

export type Row = readonly string[];

/** Some rows of a table, or a horizontal line. */
export type Block = readonly Row[] | 'rule';

const ASCII = /^[ -~]*$/;

/**
 * Draws a table, whose first columns hold text and the rest numbers. It goes through `blocks` twice,
 * to measure and then to draw, so that the whole table is never in memory.
 */
export function* drawBox(blocks: () => Iterable<Block>, textColumns: number): Generator<string> {
  const widths: number[] = [];
  for (const block of blocks()) {
    if (block === 'rule') continue;
    for (const row of block)
      row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, widthOf(cell))));
    yield '';
  }

  const rule = (left: string, middle: string, right: string): string =>
    `${left}${widths.map((width) => '─'.repeat(width + 2)).join(middle)}${right}\n`;
  const align = (cell: string, at: number): string => {
    const padding = ' '.repeat(widths[at]! - widthOf(cell));
    return at < textColumns ? cell + padding : padding + cell;
  };
  const line = (row: Row): string => `│ ${row.map(align).join(' │ ')} │\n`;
  yield rule('┌', '┬', '┐');
  for (const block of blocks())
    yield block === 'rule' ? rule('├', '┼', '┤') : block.map(line).join('');
  yield rule('└', '┴', '┘');
}

/** The columns that text takes on a terminal. The library is slow, and most cells are ASCII. */
function widthOf(text: string): number {
  return ASCII.test(text) ? text.length : stringWidth(text);
}
