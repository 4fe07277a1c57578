import { BINANCE_STATEMENT } from './families/binance-statement.js';
import { BINANCE_TRADES } from './families/binance-trades.js';
import { BINANCE_TRANSFERS } from './families/binance-transfers.js';
import { BITFINEX } from './families/bitfinex.js';
import { BITPANDA } from './families/bitpanda.js';
import { BITSTAMP } from './families/bitstamp.js';
import { BITTYTAX } from './families/bittytax.js';
import { BITVAVO } from './families/bitvavo.js';
import { BLOCKPIT } from './families/blockpit.js';
import { BYBIT } from './families/bybit.js';
import { CASH_APP } from './families/cash-app.js';
import { COINBASE } from './families/coinbase.js';
import { COINBASE_PRO_ACCOUNT } from './families/coinbase-pro-account.js';
import { COINBASE_PRO_FILLS } from './families/coinbase-pro-fills.js';
import { COINBASE_WALLET_REPORT } from './families/coinbase-wallet-report.js';
import { COINTRACKER } from './families/cointracker.js';
import { COINTRACKING } from './families/cointracking.js';
import { CRYPTO_COM } from './families/crypto-com.js';
import { DELTA } from './families/delta.js';
import { ELECTRUM } from './families/electrum.js';
import { ETHERSCAN } from './families/etherscan.js';
import { EXODUS } from './families/exodus.js';
import { GEMINI } from './families/gemini.js';
import { KOINLY } from './families/koinly.js';
import { KRAKEN_LEDGER } from './families/kraken-ledger.js';
import { KRAKEN_TRADES } from './families/kraken-trades.js';
import { KUCOIN } from './families/kucoin.js';
import { LEDGER_LIVE } from './families/ledger-live.js';
import { NEXO } from './families/nexo.js';
import { OKX } from './families/okx.js';
import { REVOLUT } from './families/revolut.js';
import { TREZOR_SUITE } from './families/trezor-suite.js';
import { UPHOLD } from './families/uphold.js';
import type { Family } from './family.js';

export type { Change, Facts, Family, RowRule } from './family.js';
export type { Layout } from './layout.js';

/** The exports that are known by their header. No header fits two families. */
export const FAMILIES: readonly Family[] = [
  // It comes first, since its rows may end with the columns of the export that it converted.
  BITTYTAX,
  BINANCE_STATEMENT,
  BINANCE_TRADES,
  BINANCE_TRANSFERS,
  BITFINEX,
  BITPANDA,
  BITSTAMP,
  BITVAVO,
  BLOCKPIT,
  BYBIT,
  CASH_APP,
  COINBASE,
  COINBASE_PRO_ACCOUNT,
  COINBASE_PRO_FILLS,
  COINBASE_WALLET_REPORT,
  COINTRACKER,
  COINTRACKING,
  CRYPTO_COM,
  DELTA,
  ELECTRUM,
  ETHERSCAN,
  EXODUS,
  GEMINI,
  KOINLY,
  KRAKEN_LEDGER,
  KRAKEN_TRADES,
  KUCOIN,
  LEDGER_LIVE,
  NEXO,
  OKX,
  REVOLUT,
  TREZOR_SUITE,
  UPHOLD,
];
