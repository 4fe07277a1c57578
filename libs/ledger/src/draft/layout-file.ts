import { Refusal } from '@ledgerfold/cells';
import { LedgerfoldError } from '@ledgerfold/core';
import { signReader } from '../fields/direction.js';
import { chooseLayout, foreignLanguagesOf } from '../layout/choose-layout.js';
import { Header } from '../layout/header.js';
import type { Column, Layout } from '../layout/layout.js';
import type { LayoutFile } from '../layout/parse-layout.js';
import { USUAL_HEADER } from '../layout/usual.js';
import type { LedgerOptions } from '../options.js';
import { bindLayout } from '../plan/bind-layout.js';
import { otherColumns, otherLegs, translatedLeg } from '../plan/other-columns.js';
import { planRows } from '../plan/plan-rows.js';
import { statusColumns, statusWords } from '../plan/status.js';
import type { LedgerTable } from '../plan/table.js';
import { columnAt, isNegative, sampleColumns } from './sample-columns.js';
import { startingLayout } from './starting-layout.js';

const UNKNOWN_HEADER = ['LAYOUT_MISSING_COLUMN', 'LAYOUT_DOUBLED_COLUMN'];

export function layoutFileOf(table: LedgerTable, options: LedgerOptions): LayoutFile {
  const header = new Header(table.header ?? USUAL_HEADER, table.headerLine);
  try {
    const { layout, family } = chooseLayout(header, table, options);
    if (family) return { ...layout, version: 2 };
    const usual = usualLayout(layout, header, table, options.signed ?? false);
    if (usual) return usual;
  } catch (error) {
    if (!(error instanceof LedgerfoldError && UNKNOWN_HEADER.includes(error.code))) throw error;
  }
  return startingLayout(header, sampleColumns(header, table));
}

/** Spells out how a usual ledger is read, unless that leaves out a column or fails on its rows. */
function usualLayout(
  layout: Layout,
  header: Header,
  table: LedgerTable,
  signed: boolean,
): Layout | undefined {
  const columns = bindLayout(layout, header, signed);
  const others = otherColumns(header, columns, layout);
  const legs = [...otherLegs(others), ...translatedLeg(header, others)];
  if (legs.length > 0 || others.some(({ topic }) => topic === 'fee')) return undefined;

  const posting = columns.postings[0]!;
  const { direction, token, amount } = posting;
  const statuses = statusColumns(header);
  const { failed, done } = statusWords(foreignLanguagesOf(header));
  if (typeof direction === 'object') {
    const readSign = signReader(posting);
    const isBad = (fields: readonly string[]): boolean =>
      readSign(fields[direction.column]!) instanceof Refusal || isNegative(fields[amount]!);
    if ([...planRows(table, header, columns).rows].some(({ fields }) => isBad(fields))) {
      return undefined;
    }
  }

  const at = (position: number): Column => columnAt(header, position);
  const { timeColumn, clockColumn } = columns;
  return {
    version: 2,
    name: layout.name,
    time: {
      column: at(timeColumn),
      ...(clockColumn !== undefined && { clockColumn: at(clockColumn) }),
    },
    postings: [
      {
        token: at(token),
        amount: at(amount),
        direction:
          typeof direction === 'object'
            ? { ...direction, column: at(direction.column) }
            : direction,
      },
    ],
    ...(statuses.length > 0 && {
      leaveOut: statuses.map((position) => ({ column: at(position), is: failed })),
      warnings: statuses.map((position) => ({
        when: [{ column: at(position), isNot: [...done, ...failed] }],
        text: 'this status is not known to mean done or failed, so its rows are counted',
      })),
    }),
  };
}
