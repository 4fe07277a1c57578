import { portfolio } from '@ledgerfold/portfolio';

export const HEADER = 'timestamp,transaction_type,token,amount\n';

export const balancesOf = ({ holdings }) =>
  Object.fromEntries(holdings.map(({ token, balance }) => [token, String(balance)]));

export const secondsAt = (time) => Date.parse(time) / 1000;

export async function readWithMessages(paths, options = {}) {
  const notes = [];
  const result = await portfolio(paths, { ...options, onNote: (note) => notes.push(note) });
  const { rows, accounts } = result;
  const warnings = result.warnings.join('\n');
  return { balances: balancesOf(result), rows, accounts, warnings, notes: notes.join('\n') };
}
