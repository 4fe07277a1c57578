import { EXCHANGES, MULTI_LEG_EXPORTS } from '@ledgerfold/layouts';
import { normalWord } from '../fields/word.js';
import { ANY_NAMES, OTHER_NAMES, TYPE_WORDS, USUAL } from './usual.js';
import type { LedgerOptions } from '../options.js';
import { Header } from './header.js';
import type { Column, Layout } from './layout.js';

/** Creates a test that tells a ledger's header, or a headerless data row, from title rows. */
export function recogniseLedger(
  options: LedgerOptions = {},
): (fields: string[]) => 'header' | 'data' | undefined {
  return (fields) => {
    const header = new Header(fields);
    if (identify(header, options)) return 'header';
    if (options.layout) return undefined;
    if (multiLegExport(header)) return 'header';
    return isUsualRow(fields) ? 'data' : undefined;
  };
}

/** Chooses a table's layout. Throws unless the header has every column that the layout reads. */
export function chooseLayout(header: Header, options: LedgerOptions): Layout {
  const multiLeg = options.layout ? undefined : multiLegExport(header);
  if (multiLeg) {
    throw header.refusal({
      code: 'LAYOUT_MULTI_LEG',
      reason: `this looks like a ${multiLeg} export, whose rows can change several balances`,
      remedy: 'No built-in layout reads it. Describe each leg of a row with --layout FILE.',
    });
  }
  const layout = options.layout ?? identify(header, options) ?? ANY_NAMES;
  const missing = columnsRead(layout, options).filter((column) => !header.has(column));
  if (missing.length > 0) throw header.lacks(missing, isUsual(layout) ? '' : layout.name);
  return layout;
}

export function isUsual(layout: Layout): boolean {
  return layout.name === USUAL.name;
}

function identify(header: Header, options: LedgerOptions): Layout | undefined {
  const layouts = options.layout ? [options.layout] : [USUAL, ...EXCHANGES, ...OTHER_NAMES];
  return layouts.find((layout) =>
    (layout.identifiedBy ?? columnsRead(layout, options)).every((column) => header.has(column)),
  );
}

function multiLegExport(header: Header): string | undefined {
  return MULTI_LEG_EXPORTS.find(({ columns }) => columns.every((name) => header.has(name)))?.name;
}

function columnsRead(
  { time, postings, leaveOut = [] }: Layout,
  { signed }: LedgerOptions,
): Column[] {
  return [
    time.column,
    time.clockColumn,
    ...postings.flatMap(({ direction, token, amount, fee }) => {
      const type = typeof direction === 'object' && !signed ? direction.column : undefined;
      return [type, token, amount, fee];
    }),
    ...leaveOut.map(({ column }) => column),
  ].filter((column) => column !== undefined);
}

/** Two of three checks suffice, so that a faulty first row is still reported as a bad row. */
function isUsualRow(fields: readonly string[]): boolean {
  if (fields.length < 4 || fields.slice(4).some((field) => field.trim())) return false;
  const [time, type, , amount] = fields.map((field) => normalWord(field.replaceAll('"', '')));
  const signs = [
    /^\d/.test(time!),
    [...TYPE_WORDS.in, ...TYPE_WORDS.out].includes(type!),
    /^[\d+.,-][\d+.,E-]*$/.test(amount!),
  ];
  return signs.filter(Boolean).length >= 2;
}
