import type { Family, RowRule, Table } from '../family.js';
import type { Layout, PostingLayout } from '../layout.js';
import { leg, mostFrequent, withoutUnconfirmed, withWarnings } from '../parts.js';

const MOVES = { column: 'Type', in: ['RECV'], out: ['SENT'], none: ['SELF', 'FAILED'] };
/** A fee on an incoming row is the sender's. */
const PAYS_FEE = { column: 'Type', out: ['SENT', 'SELF', 'FAILED'], none: ['RECV'] };

const AMOUNT = ['Amount', 'Amount unit'] as const;
const FEE = leg(['Fee', 'Fee unit'], PAYS_FEE);

const IS_SENT = { column: 'Type', is: ['SENT'] };
/** An NFT has `ID 7` for an amount. */
const IS_NO_NFT = { column: 'Amount', isNot: ['ID *'] };

/** Cardano's staking rows have these for an address. Their deposit stays the holder's. */
const STAKING = ['Stake', 'Unstake', 'Change delegate', 'Claim rewards'];

const CLAIM: RowRule<'amount' | 'token'> = {
  name: 'trezor-suite-claim',
  reads: { amount: 'Amount', token: 'Amount unit' },
  when: { column: 'Address', is: ['Claim rewards'] },
  apply({ cells, numberOf }, changes) {
    const amount = numberOf(cells.amount);
    return amount ? [{ token: cells.token, amount }, ...changes] : 'its reward is not a number';
  },
};

const TRANSACTIONS = {
  version: 2,
  name: 'Trezor Suite',
  identifiedBy: ['Timestamp', 'Transaction ID', 'Fee unit', 'Amount unit'],
  // `Date` and `Time` are local.
  time: { column: 'Timestamp', format: 'seconds' },
  decimalMark: '.',
  id: 'Transaction ID',
  postings: [leg(AMOUNT, MOVES), FEE],
  ...withoutUnconfirmed('Timestamp'),
} satisfies Layout;

function oldPostings(token: string): PostingLayout[] {
  return [
    { token: { is: token }, amount: 'Total', direction: MOVES },
    { token: { is: token }, amount: 'Fee', direction: PAYS_FEE, optional: true },
  ];
}

const OLD = {
  version: 2,
  name: 'Trezor Suite, old form',
  identifiedBy: ['Date & Time', 'Type', 'Transaction ID', 'Addresses', 'Total'],
  time: { column: 'Date & Time' },
  decimalMark: '.',
  id: 'Transaction ID',
  // `complete` puts the user's token in its place.
  postings: oldPostings('BTC'),
} satisfies Layout;

const CARDANO = {
  postings: [{ ...leg(AMOUNT, MOVES), when: [{ column: 'Address', isNot: STAKING }] }, FEE],
  rule: CLAIM.name,
};

/** An Ethereum account has one address, at which it receives. */
function ownAddress({ cellsOf }: Table): string | undefined {
  const types = cellsOf('Type');
  const receivers = cellsOf('Address')
    .map((address) => address.toLowerCase())
    .filter((address, row) => types[row] === 'RECV' && /^0x[\da-f]{40}$/.test(address));
  const [address, ...others] = mostFrequent(receivers);
  return others.length === 0 ? address : undefined;
}

/** Each row has the type of its whole transaction, so what a swap brought in says `SENT` too. */
function withTokens(layout: Layout, own: string | undefined): Layout {
  const moves = leg(AMOUNT, MOVES);
  if (!own) {
    const postings = [{ ...moves, when: [IS_NO_NFT] }, FEE];
    const when = [{ column: 'Fee', is: [''] }, IS_SENT];
    const text = `a further row of a SENT transaction is counted as sent, though a swap may have brought it in; give the account's "address" in an --accounts file to tell`;
    return withWarnings({ ...layout, postings }, [{ when, text }]);
  }
  const isOwn = { column: 'Address', is: [own] };
  const adds = leg(AMOUNT, { column: 'Type', in: ['RECV', 'SENT'], none: MOVES.none });
  const postings = [
    { ...moves, when: [{ column: 'Address', isNot: [own] }, IS_NO_NFT] },
    { ...adds, when: [isOwn, IS_NO_NFT] },
    FEE,
  ];
  const text = `a SENT row that goes to the account's own address, as in a swap, is counted as received`;
  return withWarnings({ ...layout, postings }, [{ when: [isOwn, IS_SENT], text }]);
}

/** A file holds one account. Only some chains need the tests of addresses, which are slow. */
function forChain(layout: Layout, table: Table, address?: string): Layout {
  const units = new Set([...table.cellsOf('Amount unit'), ...table.cellsOf('Fee unit')]);
  units.delete('');
  const hasHexAddresses = table.cellsOf('Address').some((cell) => cell.startsWith('0x'));
  if (units.has('ADA') && !hasHexAddresses) return { ...layout, ...CARDANO };
  const hasTokens = hasHexAddresses || units.size > 1;
  return hasTokens ? withTokens(layout, address ?? ownAddress(table)) : layout;
}

export const TREZOR_SUITE: Family = {
  name: 'Trezor Suite',
  platform: 'Trezor Suite',
  layouts: [TRANSACTIONS, OLD],
  rules: [CLAIM],
  complete(layout, table, { address, token }) {
    if (layout !== OLD) return forChain(layout, table, address);
    if (token) return { ...layout, postings: oldPostings(token) };
    return { lacks: 'token', reason: 'this old export of Trezor Suite does not name its coin' };
  },
};
