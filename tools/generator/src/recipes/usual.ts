// The shapes with one deposit or withdrawal in each row.
import type { Amount } from '../amount.js';
import * as draw from '../draws.js';
import type { Random } from '../random.js';
import type { RowWriter } from '../row-writer.js';
import { americanTime, europeanTime, isoTime, spreadsheetTime } from '../time-forms.js';
import { newestFirst, randomOrder } from '../timelines.js';
import type { Recipe } from './recipe.js';

const WALLETS = ['main', 'savings', 'trading', 'cold-storage'];

interface Row {
  readonly id: number;
  readonly time: number;
  readonly type: 'DEPOSIT' | 'WITHDRAWAL';
  readonly token: string;
  readonly amount: Amount;
}

interface Variation extends Pick<Recipe, 'header' | 'timeline'> {
  /** The names that each row picks its token from. */
  drawTokens(random: Random): readonly string[];
  drawAmount(random: Random): Amount;
  write(out: RowWriter, row: Row, random: Random): void;
}

/** The plain ledger, but for what is given. */
function usual({
  header = 'timestamp,transaction_type,token,amount\n',
  timeline = newestFirst,
  drawTokens = draw.threeTokens,
  drawAmount = draw.sixDecimals,
  write = (out, row) => writeAfterTime(out.integer(row.time), row),
}: Partial<Variation> = {}): Recipe {
  return {
    header,
    timeline,
    start(out, random) {
      const names = drawTokens(random);
      return (time, id) => {
        const isNegative = random.fraction() >= draw.DEPOSIT_SHARE;
        const token = random.pick(names);
        const amount = drawAmount(random);
        const type = isNegative ? 'WITHDRAWAL' : 'DEPOSIT';
        write(out, { id, time, type, token, amount }, random);
        return [{ token, isNegative, amount }];
      };
    },
  };
}

function writeAfterTime(out: RowWriter, row: Row, ending = '\n'): void {
  out.ascii(',').ascii(row.type).ascii(',').ascii(row.token).ascii(',');
  out.amount(row.amount).ascii(ending);
}

export const plain: Recipe = usual();

export const quoted: Recipe = usual({
  header: '"timestamp","transaction_type","token","amount"\r\n',
  write(out, row) {
    out.ascii('"').integer(row.time).ascii('","').ascii(row.type).ascii('","');
    out.ascii(row.token).ascii('","').amount(row.amount).ascii('"\r\n');
  },
});

export const tokens: Recipe = usual({ drawTokens: draw.manyTokens, drawAmount: draw.anyLength });

export const wei: Recipe = usual({
  drawAmount: draw.eighteenDecimals,
  write: (out, row) => writeAfterTime(isoTime(out, row.time, 'T').ascii('Z'), row),
});

export const wide: Recipe = usual({
  header: 'id,token,amount,note,transaction_type,wallet,timestamp\n',
  write(out, row, random) {
    out.integer(row.id).ascii(',').ascii(row.token).ascii(',').amount(row.amount).ascii(',');
    out.bytes(draw.note(random)).ascii(',').ascii(row.type).ascii(',');
    out.ascii(random.pick(WALLETS)).ascii(',').integer(row.time).ascii('\n');
  },
});

export const european: Recipe = usual({
  header: 'token;amount;timestamp;transaction_type\r\n',
  write(out, row) {
    out.ascii(row.token).ascii(';').amount(row.amount, ',').ascii(';');
    europeanTime(out, row.time).ascii(';').ascii(row.type).ascii('\r\n');
  },
});

/** Its first rows are of 25 October, which shows that the month comes first. */
export const american: Recipe = usual({
  header: 'transaction_type\ttimestamp\tamount\ttoken\n',
  write(out, row) {
    americanTime(out.ascii(row.type).ascii('\t'), row.time).ascii('\t');
    out.amount(row.amount).ascii('\t').ascii(row.token).ascii('\n');
  },
});

export const shuffled: Recipe = usual({
  timeline: randomOrder,
  write(out, row, random) {
    isoTime(out, row.time, 'T').ascii('.').digits(random.below(1000), 3).ascii('Z');
    writeAfterTime(out, row);
  },
});

export const units: Recipe = usual({
  write: (out, row) => writeAfterTime(spreadsheetTime(out, row.time), row, ` ${row.token}\n`),
});

export const exponents: Recipe = usual({
  write: (out, row) => writeAfterTime(out.integer(row.time), row, 'E+0\n'),
});
