/* The app's crypto wallet, its fiat wallet and its card each have an export, all with one header. */
import type { Family, RowRule, Table } from '../family.js';
import { isFiat } from '../fiat.js';
import type { Layout } from '../layout.js';

const KIND = 'Transaction Kind';

/** The fiat wallet's export repeats these. */
const FIAT_TRADES = [
  'viban_purchase',
  'van_purchase',
  'crypto_viban_exchange',
  'crypto_to_van_sell_order',
  'recurring_buy_order',
];

const TRADES = [
  ...FIAT_TRADES,
  'crypto_exchange',
  'trading.limit_order.*_commit',
  'trading.limit_order.crypto_wallet.exchange',
];

const NO_CHANGE = [
  'crypto_earn_program_created',
  'crypto_earn_program_withdrawn',
  'lockup_lock',
  'lockup_unlock',
  'lockup_upgrade',
  'supercharger_deposit',
  'supercharger_withdrawal',
  'council_node_deposit_created',
  'finance.lockup.dpos_lock.*',
  'finance.lockup.dpos_unlock.*',
  'finance.dpos.staking.*',
  'finance.dpos.unstaking.*',
  'trading.limit_order.*_lock',
  'trading.limit_order.*_unlock',
  'viban_deposit_precredit*',
  // These total the `lockup_swap_*` and `crypto_wallet_swap_*` rows.
  'dynamic_coin_swap_credited',
  'dynamic_coin_swap_debited',
];

/** Kinds that are known to change one balance. Any other is checked by the rule below. */
const ONE_TOKEN = [
  'crypto_deposit',
  'crypto_withdrawal',
  'crypto_purchase',
  'crypto_transfer',
  'crypto_payment*',
  'crypto_to_exchange_transfer',
  'exchange_to_crypto_transfer',
  'card_top_up',
  'referral_*',
  'reimbursement*',
  '*cashback*',
  '*interest*',
  '*reward*',
  '*_credited',
  '*_debited',
];

/** Only the fiat wallet's export has these. It may write an outflow with no minus. */
const FIAT_DEPOSIT = 'viban_deposit';
const FIAT_OUTFLOWS = ['viban_withdrawal', 'viban_card_top_up'];
const FIAT_SALE = 'crypto_viban';
const FIAT_ONLY = [FIAT_DEPOSIT, ...FIAT_OUTFLOWS, FIAT_SALE];

/** Importers differ on these, which are counted as signed. */
const ASSUMPTIONS: ReadonlyMap<string, string> = new Map([
  [
    'lockup_swap_rebate',
    'a stake rebate is assumed to be paid on top of the stake that was swapped',
  ],
  ['invest_deposit', 'invested coins are counted as withdrawn until they come back'],
]);

const OTHER_KINDS: RowRule<'kind' | 'currency' | 'toCurrency'> = {
  name: 'crypto-com-other-kinds',
  reads: { kind: KIND, currency: 'Currency', toCurrency: 'To Currency' },
  when: { column: KIND, isNot: [...TRADES, ...NO_CHANGE, ...ONE_TOKEN] },
  apply({ cells: { kind, currency, toCurrency }, warn }, changes) {
    if (kind === '') {
      return "this row has no kind, as in the export of Crypto.com's card, which lists spending and not holdings";
    }
    if (toCurrency !== '' && toCurrency !== currency) {
      return 'this row names two tokens, but its kind is not known to be a trade';
    }
    const assumption = ASSUMPTIONS.get(kind);
    if (assumption) warn(assumption);
    if (FIAT_ONLY.includes(kind)) {
      warn(
        'fiat deposits are assumed to add, and fiat withdrawals and card top-ups to take, whatever their sign',
      );
    }
    return changes;
  },
};

const CRYPTO_WALLET: Family['layouts'][number] = {
  version: 2,
  name: 'Crypto.com',
  identifiedBy: ['Transaction Description', 'To Currency', 'To Amount', KIND],
  time: { column: 'Timestamp (UTC)', zone: 'UTC' },
  decimalMark: '.',
  postings: [
    {
      token: 'Currency',
      amount: 'Amount',
      direction: {
        column: KIND,
        in: [FIAT_DEPOSIT],
        out: [...TRADES, ...FIAT_OUTFLOWS],
        none: NO_CHANGE,
        signed: ['*'],
      },
    },
    {
      token: 'To Currency',
      amount: 'To Amount',
      direction: { column: KIND, in: TRADES, none: ['*'] },
      // A payment repeats its negative amount here, which the kernel would otherwise decline.
      anySign: true,
    },
  ],
  rule: OTHER_KINDS.name,
};

/** What changes where the file is the fiat wallet's, so that the two exports can be added up. */
const FIAT_WALLET: Partial<Layout> = {
  name: 'Crypto.com fiat wallet',
  leaveOut: [{ column: KIND, is: [...TRADES, FIAT_SALE] }],
  warnings: [
    {
      when: [{ column: KIND, is: [...TRADES, FIAT_SALE] }],
      text: "this looks like the fiat wallet's export, so its trades are left out: they count in the crypto wallet's export",
    },
  ],
};

export const CRYPTO_COM: Family = {
  name: 'Crypto.com',
  platform: 'Crypto.com',
  layouts: [CRYPTO_WALLET],
  rules: [OTHER_KINDS],
  complete: (layout, table) => (isFiatWallet(table) ? { ...layout, ...FIAT_WALLET } : layout),
  whyNegative: (token) =>
    isFiat(token)
      ? "deposits of money are in the fiat wallet's export, a separate file"
      : undefined,
};

function isFiatWallet({ cellsOf }: Table): boolean {
  const mayBeFiat = (kind: string): boolean =>
    [...FIAT_ONLY, ...FIAT_TRADES].includes(kind) ||
    /^(viban_|van_|trading\.limit_order\.(fiat_wallet|cash_account)\.)/.test(kind);
  // Files that were joined repeat their header.
  const kindsIn = (rows?: number): string[] =>
    cellsOf(KIND, rows).filter((kind) => kind !== KIND && kind !== '');
  // The first rows rule out most files, which spares parsing the rest.
  if (!kindsIn(20).every(mayBeFiat)) return false;
  const kinds = kindsIn();
  return kinds.some((kind) => FIAT_ONLY.includes(kind)) && kinds.every(mayBeFiat);
}
