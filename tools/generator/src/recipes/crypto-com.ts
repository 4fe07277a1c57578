import type { Posting } from '../amount.js';
import { TWELVE_TOKENS, withDecimals } from '../draws.js';
import type { Random } from '../random.js';
import { isoTime } from '../time-forms.js';
import { oldestFirst } from '../timelines.js';
import type { Recipe } from './recipe.js';

type Effect = 'in' | 'out' | 'trade' | 'unsigned trade' | 'none';

const REWARD = ['crypto_earn_interest_paid', 'Crypto Earn', 'in'] as const;
const EXCHANGE = ['crypto_exchange', 'Exchange', 'trade'] as const;

const KINDS: readonly (readonly [kind: string, description: string, effect: Effect])[] = [
  ...[REWARD, REWARD, EXCHANGE, EXCHANGE],
  ['referral_card_cashback', 'Card Cashback', 'in'],
  ['crypto_purchase', 'Buy', 'in'],
  ['crypto_deposit', 'Deposit', 'in'],
  ['crypto_withdrawal', 'Withdraw', 'out'],
  ['viban_purchase', 'Buy', 'unsigned trade'],
  ['crypto_earn_program_created', 'Crypto Earn Deposit', 'none'],
];

function drawLeg(random: Random, isNegative: boolean): Posting {
  const amount = withDecimals(random, random.below(100), 8);
  return { token: random.pick(TWELVE_TOKENS), isNegative, amount };
}

/** The Crypto.com app's export, in which a row's kind decides whether it has no leg, one or two. */
export const cryptoCom: Recipe = {
  header:
    'Timestamp (UTC),Transaction Description,Currency,Amount,To Currency,To Amount,' +
    'Native Currency,Native Amount,Native Amount (in USD),Transaction Kind,Transaction Hash\n',
  timeline: oldestFirst,
  start: (out, random) => (time) => {
    const [kind, description, effect] = random.pick(KINDS);
    const first = drawLeg(random, effect !== 'in');
    const second = effect.endsWith('trade') ? drawLeg(random, false) : undefined;
    const hasMinus = first.isNegative && effect !== 'unsigned trade';

    isoTime(out, time, ' ').ascii(',').ascii(description).ascii(',').ascii(first.token);
    out.ascii(hasMinus ? ',-' : ',').amount(first.amount);
    if (second) out.ascii(',').ascii(second.token).ascii(',').amount(second.amount);
    else out.ascii(',,');
    out.ascii(',EUR,').amount(withDecimals(random, random.below(1000), 2));
    out.ascii(',').amount(withDecimals(random, random.below(1000), 9));
    out.ascii(',').ascii(kind).ascii(',\n');
    return effect === 'none' ? [] : [first, ...(second ? [second] : [])];
  },
};
