import type { Random } from './random.js';
import { LIMB_DIGITS, POWERS_OF_TEN, type Amount } from './amount.js';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const LETTERS_AND_DIGITS = `${LETTERS}0123456789`;

export const DEPOSIT_SHARE = 0.6;

/** Picked from evenly, this gives BTC 40%, and ETH and XRP 30% each. */
export function threeTokens(): string[] {
  return ['BTC', 'BTC', 'BTC', 'BTC', 'ETH', 'ETH', 'ETH', 'XRP', 'XRP', 'XRP'];
}

// prettier-ignore
export const TWELVE_TOKENS: readonly string[] = [
  'BTC', 'ETH', 'XRP', 'SOL', 'ADA', 'DOT', 'LTC', 'EUR', 'USDT', 'USDC', 'LINK', 'DOGE',
];

/** 10,000 distinct names of 2 to 12 characters. */
export function manyTokens(random: Random): string[] {
  const names = new Set<string>();
  while (names.size < 10_000) {
    const rest = Array.from({ length: random.between(1, 11) }, () =>
      random.pick(LETTERS_AND_DIGITS),
    );
    names.add([random.pick(LETTERS), ...rest].join(''));
  }
  return [...names];
}

/** `whole` and a random fraction, whose first `zeros` decimals are zero. */
export function withDecimals(random: Random, whole: number, decimals: number, zeros = 0): Amount {
  const nanos = limb(random, Math.min(decimals, LIMB_DIGITS), zeros);
  const attos = decimals > LIMB_DIGITS ? limb(random, decimals - LIMB_DIGITS, 0) : 0;
  return { whole, nanos, attos, decimals };
}

/** Nine decimals, of which only those after `zeros` and up to `digits` are drawn. */
function limb(random: Random, digits: number, zeros: number): number {
  return random.below(POWERS_OF_TEN[digits - zeros]!) * POWERS_OF_TEN[LIMB_DIGITS - digits]!;
}

export function sixDecimals(random: Random): Amount {
  return withDecimals(random, 0, 6);
}

/** 1 to 5 whole digits and 1 to 8 decimals, every length as likely as any other. */
export function anyLength(random: Random): Amount {
  const digits = random.between(1, 5);
  const least = digits === 1 ? 0 : POWERS_OF_TEN[digits - 1]!;
  const whole = random.between(least, POWERS_OF_TEN[digits]! - 1);
  return withDecimals(random, whole, random.between(1, 8));
}

export function eighteenDecimals(random: Random): Amount {
  return withDecimals(random, random.below(100), 18);
}

const PLAIN_NOTES = [
  '',
  'monthly savings plan',
  'moved to the cold wallet',
  'staking reward',
  'rebalanced after the quarterly review',
  'refund of order 58213',
  'payment for consulting work',
  'café in Zürich €4.50',
].map((note) => Buffer.from(note));

const QUOTED_NOTES = [
  'rent, power and water',
  'fees, as agreed, were waived',
  'marked "urgent" by the desk',
  '"gift", see the letter',
  'first part\nsecond part',
  // A reader that cuts at a line break without minding quotes would count these inner lines.
  'replaces:\n7,BTC,0.500000,typo,DEPOSIT,main,1500000000\nwhich was void',
  'imported from:\n1571967208,DEPOSIT,BTC,0.298660\n',
].map((note) => Buffer.from(`"${note.replaceAll('"', '""')}"`));

/** A CSV field. One in ten needs its quotes. */
export function note(random: Random): Buffer {
  return random.pick(random.fraction() < 0.1 ? QUOTED_NOTES : PLAIN_NOTES);
}
