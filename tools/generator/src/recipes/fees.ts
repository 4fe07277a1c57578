import type { Amount } from '../amount.js';
import { DEPOSIT_SHARE, TWELVE_TOKENS, withDecimals } from '../draws.js';
import type { Random } from '../random.js';
import type { RowWriter } from '../row-writer.js';
import { Tally } from '../tally.js';
import { isoTime } from '../time-forms.js';
import { oldestFirst } from '../timelines.js';
import type { Recipe } from './recipe.js';

const DECIMALS = 10;
const FEE_SHARE = 0.5;
const NO_FEE: Amount = { whole: 0, nanos: 0, attos: 0, decimals: DECIMALS };
const UPPER_HEX = '0123456789ABCDEF';

/** Where Kraken's name for a token is not the usual one, which the totals have. */
export const KRAKEN_NAMES: Readonly<Record<string, string>> = {
  BTC: 'XXBT',
  ETH: 'XETH',
  XRP: 'XXRP',
  LTC: 'XLTC',
  EUR: 'ZEUR',
  DOGE: 'XXDG',
};

function writeId(out: RowWriter, prefix: string, random: Random): RowWriter {
  return out.ascii(prefix).hex(random.bits(), UPPER_HEX).hex(random.bits(), UPPER_HEX);
}

function writeSigned(out: RowWriter, isNegative: boolean, amount: Amount): RowWriter {
  return out.ascii(isNegative ? '-' : '').amount(amount);
}

/** A Kraken ledger: a signed amount, a fee in the same token, and the balance after both. */
export const fees: Recipe = {
  header: '"txid","refid","time","type","subtype","aclass","asset","amount","fee","balance"\n',
  timeline: oldestFirst,
  start(out, random) {
    const running = new Tally();
    return (time) => {
      const token = random.pick(TWELVE_TOKENS);
      const isNegative = random.fraction() >= DEPOSIT_SHARE;
      const amount = withDecimals(random, random.below(10), DECIMALS);
      const fee = random.fraction() < FEE_SHARE ? withDecimals(random, 0, DECIMALS, 2) : NO_FEE;
      const postings = [
        { token, isNegative, amount },
        { token, isNegative: true, amount: fee },
      ];
      running.addRow(postings);
      const balance = running.balanceOf(token);

      writeId(out, '"L0', random);
      writeId(out, '","T0', random).ascii('","');
      isoTime(out, time, ' ').ascii('","trade","","currency","');
      out.ascii(KRAKEN_NAMES[token] ?? token).ascii('",');
      writeSigned(out, isNegative, amount).ascii(',').amount(fee).ascii(',');
      writeSigned(out, balance.isNegative, balance.magnitude(DECIMALS)).ascii('\n');
      return postings;
    };
  },
};
