import * as draw from './draws.js';
import type { Random } from './random.js';
import type { RowWriter } from './row-writer.js';
import type { Amount, Transaction } from './transaction.js';

export const SHAPES = ['plain', 'quoted', 'tokens', 'wei', 'wide'] as const;
export type Shape = (typeof SHAPES)[number];

/** The rows that make about 1 GB. */
export const DEFAULT_ROWS: Readonly<Record<Shape, number>> = {
  plain: 30_000_000,
  quoted: 24_000_000,
  tokens: 26_000_000,
  wei: 18_000_000,
  wide: 14_000_000,
};

interface Recipe {
  readonly header: string;
  /** The names that each row picks its token from. */
  tokens(random: Random): readonly string[];
  amount(random: Random): Amount;
  write(out: RowWriter, row: Transaction, random: Random): void;
}

const WALLETS = ['main', 'savings', 'trading', 'cold-storage'];

function typeOf({ isDeposit }: Transaction): string {
  return isDeposit ? 'DEPOSIT' : 'WITHDRAWAL';
}

function writeAfterTime(out: RowWriter, row: Transaction): void {
  out.ascii(',').ascii(typeOf(row)).ascii(',').ascii(row.token).ascii(',');
  out.amount(row.amount).ascii('\n');
}

const plain: Recipe = {
  header: 'timestamp,transaction_type,token,amount\n',
  tokens: draw.threeTokens,
  amount: draw.sixDecimals,
  write: (out, row) => writeAfterTime(out.integer(row.time), row),
};

export const RECIPES: Readonly<Record<Shape, Recipe>> = {
  plain,
  quoted: {
    ...plain,
    header: '"timestamp","transaction_type","token","amount"\r\n',
    write(out, row) {
      out.ascii('"').integer(row.time).ascii('","').ascii(typeOf(row)).ascii('","');
      out.ascii(row.token).ascii('","').amount(row.amount).ascii('"\r\n');
    },
  },
  tokens: { ...plain, tokens: draw.manyTokens, amount: draw.anyLength },
  wei: {
    ...plain,
    amount: draw.eighteenDecimals,
    write: (out, row) => writeAfterTime(out.isoTime(row.time), row),
  },
  wide: {
    ...plain,
    header: 'id,token,amount,note,transaction_type,wallet,timestamp\n',
    write(out, row, random) {
      out.integer(row.id).ascii(',').ascii(row.token).ascii(',').amount(row.amount).ascii(',');
      out.bytes(draw.note(random)).ascii(',').ascii(typeOf(row)).ascii(',');
      out.ascii(random.pick(WALLETS)).ascii(',').integer(row.time).ascii('\n');
    },
  },
};
