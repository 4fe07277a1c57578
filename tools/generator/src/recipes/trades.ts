import type { Posting } from '../amount.js';
import { TWELVE_TOKENS, withDecimals } from '../draws.js';
import type { Random } from '../random.js';
import { isoTime } from '../time-forms.js';
import { oldestFirst } from '../timelines.js';
import type { Recipe } from './recipe.js';

const DECIMALS = 8;
const SENT_SHARE = 0.8;
const RECEIVED_SHARE = 0.9;
const FEE_SHARE = 0.6;

function legLayout(name: string, direction: 'in' | 'out'): object {
  return { token: `${name} Currency`, amount: `${name} Amount`, direction, optional: true };
}

function drawLeg(random: Random, isNegative: boolean, whole: number, zeros = 0): Posting {
  const amount = withDecimals(random, whole, DECIMALS, zeros);
  return { token: random.pick(TWELVE_TOKENS), isNegative, amount };
}

/** The sent, received and fee legs. One draw decides the first two, so no row lacks both. */
function drawLegs(random: Random): (Posting | undefined)[] {
  const kind = random.fraction();
  return [
    kind < SENT_SHARE ? drawLeg(random, true, random.below(100)) : undefined,
    kind >= 1 - RECEIVED_SHARE ? drawLeg(random, false, random.below(100)) : undefined,
    random.fraction() < FEE_SHARE ? drawLeg(random, true, 0, 3) : undefined,
  ];
}

/** An export with three optional legs in a row, each in a token of its own. */
export const trades: Recipe = {
  header:
    'Date,Sent Amount,Sent Currency,Received Amount,Received Currency,' +
    'Fee Amount,Fee Currency,Label,Description,TxHash\n',
  layout: {
    version: 1,
    name: 'Trades',
    time: { column: 'Date' },
    postings: [legLayout('Sent', 'out'), legLayout('Received', 'in'), legLayout('Fee', 'out')],
  },
  timeline: oldestFirst,
  start: (out, random) => (time) => {
    const legs = drawLegs(random);
    isoTime(out, time, ' ').ascii(' UTC,');
    for (const leg of legs) {
      if (leg) out.amount(leg.amount).ascii(',').ascii(leg.token).ascii(',');
      else out.ascii(',,');
    }
    out.ascii(',,0x').hex(random.bits()).hex(random.bits()).ascii('\n');
    return legs.filter((leg) => leg !== undefined);
  },
};
