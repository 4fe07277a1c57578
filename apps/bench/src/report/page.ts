import Table from 'cli-table3';

export interface Column<Row> {
  readonly title: string;
  /** Text goes to the left, figures to the right. */
  readonly isText?: boolean;
  cell(row: Row): string;
}

export interface Grid {
  readonly columns: readonly Omit<Column<unknown>, 'cell'>[];
  readonly cells: readonly string[][];
}

/** Paragraphs, in Markdown, and tables. */
export type Page = readonly (string | Grid)[];

export function grid<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Grid {
  return { columns, cells: rows.map((row) => columns.map((column) => column.cell(row))) };
}

function terminalTable({ columns, cells }: Grid): string {
  const table = new Table({
    head: columns.map((column) => column.title),
    colAligns: columns.map((column) => (column.isText ? 'left' : 'right')),
    style: { head: [], border: [], compact: true },
  });
  table.push(...cells);
  return table.toString();
}

function markdownTable({ columns, cells }: Grid): string {
  const titles = columns.map((column) => column.title);
  const rules = columns.map((column) => (column.isText ? '---' : '--:'));
  return [titles, rules, ...cells].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function print(page: Page, table: (grid: Grid) => string): string {
  return `${page.map((block) => (typeof block === 'string' ? block : table(block))).join('\n\n')}\n`;
}

export function toTerminal(page: Page): string {
  return print(page, terminalTable);
}

export function toMarkdown(page: Page): string {
  return print(page, markdownTable);
}
