import type { NumberForm, TimeForm } from '@ledgerfold/cells';
import type { ConditionPlan } from '../fields/condition.js';
import type { TypeWords } from '../fields/direction.js';
import type { TokenCell } from '../fields/token-cell.js';
import type { TokenNames } from '../fields/token.js';
import type { CellKind } from '../read/cell-kinds.js';

/** Everything that determines what a file's rows mean, as plain JSON. Columns count from 0. */
export interface LedgerPlan extends ColumnPlan, RowShape {
  readonly version: 1;
  /** The normalised column names, used to recognise a repeated header. */
  readonly headerKeys: readonly string[];
  /** The zone of times that name none. */
  readonly timeZone: string;
  /** The zone that says what an abbreviation such as BST means, where it is not `timeZone`. */
  readonly abbreviationZone?: string;
  /** The column that gives each row's zone. An empty cell stands for `timeZone`. */
  readonly zoneColumn?: number;
  readonly times: TimeForm;
  readonly numbers: NumberForm;
  readonly tokens: TokenNames;
}

/** A layout, with the positions of its columns in one file. */
export interface ColumnPlan {
  readonly timeColumn: number;
  readonly clockColumn?: number;
  readonly postings: readonly PostingPlan[];
  readonly leaveOut: readonly LeaveOutRule[];
  readonly badRows?: readonly { readonly when: Conditions; readonly reason: string }[];
  readonly warnings?: readonly { readonly when: Conditions; readonly text: string }[];
  readonly rule?: RulePlan;
  /** The normalised words that stand for an empty cell. */
  readonly empty?: readonly string[];
  readonly idColumn?: number;
  readonly balances?: readonly BalancePlan[];
}

type Conditions = readonly ConditionPlan[];

export interface LeaveOutRule extends ConditionPlan {
  /** If it is given, any word that is in neither list gets a warning. */
  readonly keeps?: readonly string[];
}

export interface PostingPlan extends TokenCell {
  readonly amount: number;
  readonly direction: 'signed' | 'in' | 'out' | (TypeWords & { readonly column: number });
  readonly anySign?: boolean;
  readonly fee?: number;
  readonly optional: boolean;
  readonly when?: Conditions;
}

interface BalancePlan extends TokenCell {
  readonly amount: number;
  readonly wallet: readonly number[];
}

/** A function cannot cross a process boundary, so a plan names it. */
export interface RulePlan {
  readonly name: string;
  readonly reads: Readonly<Record<string, number>>;
  readonly when?: ConditionPlan;
}

/** What all the first amounts end with, in the column at which a row may end. */
export interface AmountEnding {
  readonly column: number;
  readonly hasUnit?: boolean;
  /** The mark and the decimals, as in `.00`. */
  readonly fraction?: string;
}

export interface RowShape {
  /** How many fields each row has. */
  readonly width: number;
  /** Rows leave off their last empty cells, so any with this many fields or more is whole. */
  readonly leastWidth?: number;
  /**
   * Without `leastWidth`, a short row may have lost any cell. It counts only if its cell in `column`,
   * the last that is read, is of one of these kinds, which the next column's cells are not.
   */
  readonly loneShortRow?: { readonly column: number; readonly kinds: readonly CellKind[] };
  /** A last row with no line ending was cut off if its amount does not end like this. */
  readonly amountEnding?: AmountEnding;
  /** The field after a trailing separator. Text in it means that the row's fields are shifted. */
  readonly emptyColumn?: number;
  /** The first column's cells begin with `#`, as order numbers do, so that marks no comment. */
  readonly isHashText?: boolean;
}
