import type { BalanceReducer, PartialBalances } from '@ledgerfold/balance-reducer';
import type { Correction } from '../read-ledgers.js';
import type { Context } from './context.js';
import { grouped } from '../grouped.js';
import { likelyRepeatsAmong, repeatsAmong, totalOf, type Repeat } from './repeats.js';
import { postingsOf, rowOf } from './row-lines.js';
import type { Entry } from './row-store.js';
import type { SeenLedger } from './seen-ledger.js';

/**
 * Rows with the same id and contents; equal rows with no id; rows that differ only in cells that are
 * not summed; rows with the same id, but another time or amount.
 */
export type Kind = 'same' | 'equal' | 'alike' | 'changed';

/** The rows of one kind that a ledger shares with others. */
export interface Finding {
  readonly kind: Kind;
  readonly seen: SeenLedger;
  readonly others: Set<SeenLedger>;
  readonly isSample: boolean;
  rows: number;
}

/** The rows that are to be taken off one ledger's sums. */
interface Dropped {
  readonly sums: BalanceReducer;
  rows: number;
}

/** Gathers the repeated rows of some ledgers. */
export class Findings {
  readonly isSample: boolean;
  readonly #ledgers: readonly SeenLedger[];
  readonly #context: Context;
  readonly #found: Partial<Record<Kind, Finding>>[];
  readonly #dropped = new Map<SeenLedger, Dropped>();

  constructor(ledgers: readonly SeenLedger[], isSample: boolean, context: Context) {
    this.isSample = isSample;
    this.#ledgers = ledgers;
    this.#context = context;
    this.#found = ledgers.map(() => ({}));
  }

  get isEmpty(): boolean {
    return this.list().length === 0;
  }

  /** Takes the lines of the rows that have one time and the same postings. */
  add(group: readonly Entry[]): void {
    const rows = group.map(rowOf);
    const repeats = repeatsAmong(rows);
    for (const repeat of repeats) {
      const hasId = repeat.row.id !== '';
      this.count(hasId ? 'same' : 'equal', repeat);
      if (hasId || this.#context.options.duplicates === 'drop') this.#drop(group[0]![0], repeat);
    }

    const { holder, details } = rows[0]!;
    if (rows.every((row) => row.holder === holder && row.details === details)) return;
    for (const likely of grouped(likelyRepeatsAmong(rows), ({ row }) => row.ledger)) {
      const first = likely[0]!;
      const certain = repeats.filter(({ row }) => row.ledger === first.row.ledger);
      const count = totalOf(likely) - totalOf(certain);
      if (count > 0) this.count('alike', { ...first, count });
    }
  }

  list(): Finding[] {
    return this.#found.flatMap((byKind) => Object.values(byKind));
  }

  /** The dropped rows are as if they had not been read. */
  corrections(): Correction[] {
    return Array.from(this.#dropped, ([{ ledger }, { sums, rows }]) => {
      const balances = negated(sums.take().balances);
      return { ledger, partial: { balances, times: null, rows: -rows, leftOut: 0, rejected: 0 } };
    });
  }

  count(kind: Kind, { row, count, original }: Repeat): void {
    const [seen, { isSample }] = [this.#ledgers[row.ledger]!, this];
    const found = this.#found[row.ledger]!;
    const finding = (found[kind] ??= { kind, seen, others: new Set(), isSample, rows: 0 });
    finding.rows += count;
    finding.others.add(this.#ledgers[original]!);
  }

  #drop(line: string, { row, count }: Repeat): void {
    const seen = this.#ledgers[row.ledger]!;
    const dropped = this.#dropped.get(seen) ?? { sums: this.#context.createReducer(), rows: 0 };
    this.#dropped.set(seen, dropped);
    const batch = { loose: postingsOf(line, row) };
    for (let nth = 0; nth < count; nth++) dropped.sums.add(batch);
    dropped.rows += count;
  }
}

function negated(balances: PartialBalances): PartialBalances {
  return balances.map(([period, sums]) => [
    period,
    sums.map(([token, rows, units, scale]) => [token, -rows, String(-BigInt(units)), scale]),
  ]);
}
