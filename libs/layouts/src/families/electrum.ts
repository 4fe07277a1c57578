import type { Family } from '../family.js';
import type { Layout } from '../layout.js';
import { withoutUnconfirmed, withWarnings } from '../parts.js';

/** Amounts are in whole coins whatever unit the wallet shows, and have the fee inside. */
function history(id: string, amounts: readonly string[]): Family['layouts'][number] {
  return {
    version: 2,
    name: 'Electrum',
    identifiedBy: [id, 'label', ...amounts, 'timestamp'],
    time: { column: 'timestamp' },
    decimalMark: '.',
    id,
    postings: amounts.map((amount) => ({
      token: { is: 'BTC' },
      amount,
      direction: 'signed',
      optional: amounts.length > 1,
    })),
    ...withoutUnconfirmed('timestamp', ['None', 'unconfirmed', 'unverified', 'pending']),
  };
}

function inToken(layout: Layout, token: string): Layout {
  return {
    ...layout,
    postings: layout.postings.map((each) => ({ ...each, token: { is: token } })),
  };
}

const ASSUMES_BTC = {
  text: 'the amounts are assumed to be BTC, since Electrum names no coin; for a wallet of another coin, give its "token" in an --accounts file',
};

export const ELECTRUM: Family = {
  name: 'Electrum',
  platform: 'Electrum',
  layouts: [
    history('transaction_hash', ['value']),
    history('oc_transaction_hash', ['amount_chain_bc', 'amount_lightning_bc']),
  ],
  excludedBy: [
    'token',
    'asset',
    'coin',
    'currency',
    'symbol',
    'ticker',
    'type',
    'transaction_type',
  ],
  complete: (layout, _table, { token }) =>
    token ? inToken(layout, token) : withWarnings(layout, [ASSUMES_BTC]),
};
