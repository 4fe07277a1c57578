import { TWELVE_TOKENS, withDecimals } from '../draws.js';
import type { Random } from '../random.js';
import type { RowWriter } from '../row-writer.js';
import { isoTime } from '../time-forms.js';
import { oldestFirst } from '../timelines.js';
import type { Recipe } from './recipe.js';

const TYPES = ['IN', 'IN', 'IN', 'IN', 'REWARD', 'OUT', 'OUT', 'FEES', 'APPROVE', 'NFT_IN'];

function writeHash(out: RowWriter, random: Random): RowWriter {
  out.ascii('0x');
  for (let word = 0; word < 8; word++) out.hex(random.bits());
  return out;
}

/** Ledger Live's export, in which a row's type decides whether its amount counts, or its fee. */
export const ledgerLive: Recipe = {
  header:
    'Operation Date,Status,Currency Ticker,Operation Type,Operation Amount,Operation Fees,' +
    'Operation Hash,Account Name,Account xpub,Countervalue Ticker,' +
    'Countervalue at Operation Date,Countervalue at CSV Export\n',
  timeline: oldestFirst,
  start: (out, random) => (time) => {
    const [token, type] = [random.pick(TWELVE_TOKENS), random.pick(TYPES)];
    const amount = withDecimals(random, random.below(10), 8);
    const fee = withDecimals(random, 0, 8, 3);

    isoTime(out, time, 'T').ascii('.000Z,Confirmed,').ascii(token).ascii(',').ascii(type);
    out.ascii(',').amount(amount).ascii(',').amount(fee).ascii(',');
    writeHash(out, random).ascii(',').ascii(token);
    out.ascii(' 1,0x52c1f0b7a94e3d68815b20fa7c9e4d3306ab17e5,EUR');
    for (let value = 0; value < 2; value++) {
      out.ascii(',').amount(withDecimals(random, random.below(1000), 2));
    }
    out.ascii('\n');
    if (type === 'NFT_IN') return [];
    const isNegative = type !== 'IN' && type !== 'REWARD';
    return [{ token, isNegative, amount: type === 'APPROVE' ? fee : amount }];
  },
};
