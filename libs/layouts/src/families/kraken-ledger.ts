import type { Family } from '../family.js';
import type { Layout } from '../layout.js';
import { withEarnWarning } from '../parts.js';
import { KRAKEN_ALIASES, KRAKEN_SUFFIXES } from './kraken-names.js';

const LEDGER: Layout = {
  version: 2,
  name: 'Kraken ledger',
  time: { column: 'time', zone: 'UTC' },
  id: 'txid',
  postings: [{ token: 'asset', amount: 'amount', direction: 'signed', fee: 'fee' }],
  // A pending entry has no balance, and appears again once it is settled.
  leaveOut: [{ column: 'balance', is: [''] }],
  suffixes: KRAKEN_SUFFIXES,
  aliases: KRAKEN_ALIASES,
};

export const KRAKEN_LEDGER: Family = {
  name: 'Kraken ledger',
  platform: 'Kraken',
  layouts: [
    {
      ...LEDGER,
      identifiedBy: ['txid', 'refid', 'asset', 'wallet'],
      balances: [{ token: 'asset', amount: 'balance', wallet: ['wallet'] }],
    },
    {
      ...LEDGER,
      identifiedBy: ['txid', 'refid', 'asset'],
      balances: [{ token: 'asset', amount: 'balance' }],
    },
  ],
  // Unlike staking, it has no wallet in the ledger.
  complete: (layout, table) => withEarnWarning(layout, table, 'type', ['hybridearnwithdrawal']),
};
