import { KRAKEN_NAMES, type Shape } from '@ledgerfold/generator';
import type { Schema } from '../programs/peer-job.js';

const PLAIN: Schema = {
  postings: 'typed',
  columns: { timestamp: 'integer', transaction_type: 'text', token: 'text', amount: 'amount' },
  timeColumn: 'timestamp',
  delimiter: ',',
  decimalMark: '.',
  decimals: 6,
};

const ISO_TIMES: Schema = { ...PLAIN, columns: { ...PLAIN.columns, timestamp: 'text' } };

/** What the peers are told of each shape. Written times are text, which no peer has to convert. */
export const SCHEMAS: Readonly<Record<Shape, Schema | undefined>> = {
  plain: PLAIN,
  quoted: PLAIN,
  tokens: { ...PLAIN, decimals: 8 },
  wei: { ...ISO_TIMES, decimals: 18 },
  wide: {
    ...PLAIN,
    columns: {
      id: 'integer',
      token: 'text',
      amount: 'amount',
      note: 'text',
      transaction_type: 'text',
      wallet: 'text',
      timestamp: 'integer',
    },
  },
  fees: {
    ...PLAIN,
    postings: 'fees',
    columns: {
      txid: 'text',
      refid: 'text',
      time: 'text',
      type: 'text',
      subtype: 'text',
      aclass: 'text',
      asset: 'text',
      amount: 'amount',
      fee: 'amount',
      balance: 'amount',
    },
    timeColumn: 'time',
    decimals: 10,
    aliases: Object.fromEntries(Object.entries(KRAKEN_NAMES).map(([usual, own]) => [own, usual])),
  },
  trades: {
    ...PLAIN,
    postings: 'trades',
    columns: {
      date: 'text',
      sent: 'amount',
      sent_token: 'text',
      received: 'amount',
      received_token: 'text',
      fee: 'amount',
      fee_token: 'text',
      label: 'text',
      description: 'text',
      hash: 'text',
    },
    timeColumn: 'date',
    decimals: 8,
  },
  'crypto-com': {
    ...PLAIN,
    postings: 'crypto-com',
    columns: {
      time: 'text',
      description: 'text',
      token: 'text',
      amount: 'amount',
      to_token: 'text',
      to_amount: 'amount',
      native_token: 'text',
      native_amount: 'text',
      usd: 'text',
      kind: 'text',
      hash: 'text',
    },
    timeColumn: 'time',
    decimals: 8,
  },
  'ledger-live': {
    ...PLAIN,
    postings: 'ledger-live',
    columns: {
      time: 'text',
      status: 'text',
      token: 'text',
      type: 'text',
      amount: 'amount',
      fee: 'amount',
      hash: 'text',
      account: 'text',
      xpub: 'text',
      native_token: 'text',
      value_then: 'text',
      value_now: 'text',
    },
    timeColumn: 'time',
    decimals: 8,
  },
  european: {
    ...PLAIN,
    columns: { token: 'text', amount: 'amount', timestamp: 'text', transaction_type: 'text' },
    delimiter: ';',
    decimalMark: ',',
  },
  american: {
    ...PLAIN,
    columns: { transaction_type: 'text', timestamp: 'text', amount: 'amount', token: 'text' },
    delimiter: '\t',
  },
  shuffled: ISO_TIMES,
  // No peer's program reads these.
  units: undefined,
  exponents: undefined,
};
