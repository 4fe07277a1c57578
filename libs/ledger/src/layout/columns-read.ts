import type { LedgerOptions } from '../options.js';
import type { Column, Layout, Token } from './layout.js';

/** Every column that a layout names. */
export function columnsRead(layout: Layout, options: LedgerOptions): Column[] {
  const { time, id, postings, balances = [], leaveOut = [], badRows = [], warnings = [] } = layout;
  const conditions = [...postings, ...badRows, ...warnings].flatMap(({ when = [] }) => when);
  const readsTypes = !overrulesTypes(layout, options);
  return [
    time.column,
    time.clockColumn,
    ...postings.flatMap(({ direction, token, amount, fee }) => {
      const type = typeof direction === 'object' && readsTypes ? direction.column : undefined;
      return [type, columnOfToken(token), amount, fee];
    }),
    ...[...leaveOut, ...conditions].map(({ column }) => column),
    ...balances.flatMap(({ token, amount, wallet = [] }) => [
      columnOfToken(token),
      amount,
      ...wallet,
    ]),
    id,
  ].filter((column) => column !== undefined);
}

/** From version 2 a type can mean more than a sign, so `--signed` would misread its rows. */
export function overrulesTypes({ version }: Layout, { signed = false }: LedgerOptions): boolean {
  return signed && version === 1;
}

/** A fixed token has none. */
export function columnOfToken(token: Token): Column | undefined {
  if (typeof token === 'string') return token;
  if ('is' in token) return undefined;
  if ('unitOf' in token) return token.unitOf;
  if ('baseOf' in token) return token.baseOf;
  return 'quoteOf' in token ? token.quoteOf : token;
}
