import type { Recognise } from '@ledgerfold/dialect';
import type { Family } from '@ledgerfold/layouts';
import { normalWord } from '../fields/word.js';
import { ANY_NAMES, OTHER_NAMES, TYPE_WORDS, USUAL, USUAL_HEADER } from './usual.js';
import type { LedgerOptions } from '../options.js';
import type { LedgerTable } from '../plan/table.js';
import { columnsRead } from './columns-read.js';
import { knownExport, layoutOfExport, type KnownExport } from './families.js';
import { Header } from './header.js';
import type { Language } from './languages.js';
import type { Layout } from './layout.js';
import { MULTI_LEG_EXPORTS } from './multi-leg.js';
import { assertOneLeg, languagesOf, translatedLayout } from './translated.js';
import { means } from './vocabulary.js';

/** Creates a test that tells a ledger's header, or a headerless data row, from title rows. */
export function recogniseLedger(options: LedgerOptions = {}): Recognise {
  const recognise: Recognise = (fields) => {
    const header = new Header(fields);
    if (identify(header, options)) return 'header';
    if (options.layout) return undefined;
    if (multiLegExport(header)) return 'header';
    if (isUsualRow(fields)) return 'data';
    // Most titles have too few cells for a time, a token and an amount, and so need no look-up.
    const translated = header.keys.length < 3 ? undefined : translatedLayout(header);
    return translated && fits(translated, header, options) ? 'header' : undefined;
  };
  // Of a header in two languages, the English row is read.
  recognise.isPreferred = (fields) => identify(new Header(fields), options) !== undefined;
  return recognise;
}

/** Chooses a table's layout. Throws unless the header has every column that the layout reads. */
export function chooseLayout(
  header: Header,
  table: LedgerTable,
  options: LedgerOptions,
): { layout: Layout; family?: Family } {
  const known = options.layout ?? identify(header, options);
  if (known && 'family' in known) {
    const layout = layoutOfExport(known, header, table, options.facts);
    assertColumns(header, layout, options);
    return { layout, family: known.family };
  }
  const multiLeg = options.layout ? undefined : multiLegExport(header);
  if (multiLeg) {
    throw header.refusal({
      code: 'LAYOUT_MULTI_LEG',
      reason: `this looks like a ${multiLeg} export, whose rows can change several balances`,
      remedy: 'No built-in layout reads it. Describe each leg of a row with --layout FILE.',
    });
  }
  const translated = known ? undefined : translatedLayout(header);
  const layout = known ?? translated ?? ANY_NAMES;
  assertColumns(header, layout, options);
  if (translated && options.signed) assertOneLeg(header, translated);
  return { layout };
}

/** The languages of a header that cannot be read as an English one, with or without its type. */
export function foreignLanguagesOf(header: Header): Language[] {
  return identify(header, { signed: true }) ? [] : languagesOf(header);
}

/** The position of the column of zones in such a header, or -1. */
export function foreignZoneColumn(header: Header): number {
  const languages = foreignLanguagesOf(header);
  return header.names.findIndex((name) => means(name, 'zone', languages));
}

export function isUsual(layout: Layout): boolean {
  return layout.name === USUAL.name;
}

function assertColumns(header: Header, layout: Layout, options: LedgerOptions): void {
  const missing = columnsRead(layout, options).filter((column) => !header.has(column));
  if (missing.length > 0) throw header.lacks(missing, isUsual(layout) ? '' : layout.name);
}

/** Some exports pass for the usual ledger under other names, so they are tried before those. */
function identify(header: Header, options: LedgerOptions): Layout | KnownExport | undefined {
  const first = options.layout ?? USUAL;
  if (fits(first, header, options)) return first;
  if (options.layout) return undefined;
  const usual = OTHER_NAMES.find((layout) => fits(layout, header, options));
  // Where it cannot be an export, the families are not loaded.
  const isPlain = usual ? header.keys.length <= USUAL_HEADER.length : isUsualRow(header.names);
  return isPlain ? usual : (knownExport(header) ?? usual);
}

function fits(layout: Layout, header: Header, options: LedgerOptions): boolean {
  return (layout.identifiedBy ?? columnsRead(layout, options)).every((column) =>
    header.has(column),
  );
}

function multiLegExport(header: Header): string | undefined {
  return MULTI_LEG_EXPORTS.find(({ columns }) => columns.every((name) => header.has(name)))?.name;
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
