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
import { languagesOf, translatedLayout } from './translated.js';
import { copiedExport, usersLayout } from './users-layout.js';
import { means } from './vocabulary.js';

export interface ChosenLayout {
  readonly layout: Layout;
  /** Set for an export that is known by its header. */
  readonly family?: Family;
  /** The user wrote or changed it. */
  readonly isUsers?: boolean;
}

/** Creates a test that tells a ledger's header, or a headerless data row, from title rows. */
export function recogniseLedger(options: LedgerOptions = {}): Recognise {
  const recognise: Recognise = (fields) => {
    const header = new Header(fields);
    if (identify(header, options)) return 'header';
    if (isUsualRow(fields) && readsUsualRows(options)) return 'data';
    if (options.layout) return undefined;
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
): ChosenLayout {
  const chosen = options.layout
    ? usersLayout(options.layout, header, table, options.facts)
    : builtInLayout(header, table, options);
  assertColumns(header, chosen.layout, options);
  return chosen;
}

function builtInLayout(header: Header, table: LedgerTable, options: LedgerOptions): ChosenLayout {
  const known = identify(header, options);
  if (known && 'family' in known) return layoutOfExport(known, header, table, options.facts);
  return { layout: known ?? translatedLayout(header) ?? ANY_NAMES };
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

function isUsual(layout: Layout): boolean {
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
  if (options.layout) return copiedExport(options.layout, header);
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

/** Whether a table with no header can be read. */
function readsUsualRows(options: LedgerOptions): boolean {
  return !options.layout || fits(options.layout, new Header(USUAL_HEADER), options);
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
