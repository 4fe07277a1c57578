import type { Family, Table } from '../family.js';
import type { Layout } from '../layout.js';

/* Each token has three columns. Older files do not repeat the token at the end of their names. */ import { withEarnWarning } from '../parts.js';

const AMOUNT = /^(\S+) Amount(?: \S+)?$/i;
const FEE = /^(?:Trading )?Fee \(?([^\s()]+)\)?(?: \S+)?$/i;
const BALANCE = /^(\S+) Balance(?: \S+)?$/i;

function columnsLike(
  pattern: RegExp,
  header: readonly string[],
): { token: { is: string }; amount: string }[] {
  return header.flatMap((name) => {
    const token = pattern.exec(name.trim())?.[1];
    return token ? { token: { is: token }, amount: name } : [];
  });
}

/** A workbook's cell may hold the whole time, and show only its date or its clock. */
function timeOf({ cellsOf }: Table): Layout['time'] | undefined {
  if (cellsOf('Time (UTC)').some((time) => /^\d{4}-/.test(time))) return { column: 'Time (UTC)' };
  const hasClock = cellsOf('Date').some((date) => /[1-9]\d?:|:\d?[1-9]/.test(date));
  return hasClock ? { column: 'Date', zone: 'UTC' } : undefined;
}

export const GEMINI: Family = {
  name: 'Gemini',
  platform: 'Gemini',
  layouts: [
    {
      version: 2,
      name: 'Gemini',
      identifiedBy: ['Time (UTC)', 'Specification', 'Liquidity Indicator'],
      time: { column: 'Date', clockColumn: 'Time (UTC)' },
      decimalMark: '.',
      // `complete` replaces this with the columns that the file has.
      postings: [{ token: { is: 'USD' }, amount: 'USD Amount USD', direction: 'signed' }],
      // The last row repeats the balances.
      leaveOut: [{ column: 'Date', is: [''] }],
    },
  ],
  complete(layout, table) {
    const { header, has } = table;
    const amounts = columnsLike(AMOUNT, header);
    if (amounts.length === 0) return layout;
    const fees = columnsLike(FEE, header).filter(({ token }) =>
      amounts.some((each) => each.token.is === token.is),
    );
    return {
      ...withEarnWarning(layout, table, 'Specification', ['Earn Transfer']),
      time: timeOf(table) ?? layout.time,
      ...(has('Trade ID') && { id: 'Trade ID' }),
      postings: [...amounts, ...fees].map((column) => ({
        ...column,
        direction: 'signed',
        optional: true,
      })),
      balances: columnsLike(BALANCE, header),
    };
  },
};
