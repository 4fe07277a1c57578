/* How much of each number and name a table shows. */
import { printable, type Decimal } from '@ledgerfold/core';
import truncate from 'cli-truncate';
import { exact, grouped, placesOf } from '../numbers.js';
import { widthOf } from './box.js';

export type Column = 'price' | 'value' | 'share';

export interface Detail {
  readonly balancePlaces: number;
  /** Significant digits. A price always keeps its cents. */
  readonly priceDigits: number;
  readonly wholeDigits: number;
  readonly tokenWidth: number;
  readonly columns: readonly Column[];
}

/** Stands for digits or letters that are left out. */
const MARK = '…';

export const EVERY_DIGIT: Detail = {
  ...{ balancePlaces: Infinity, priceDigits: Infinity, wholeDigits: Infinity },
  ...{ tokenWidth: Infinity, columns: ['price', 'value', 'share'] },
};

const USUAL: Detail = {
  ...EVERY_DIGIT,
  ...{ balancePlaces: 8, priceDigits: 5, wholeDigits: 15, tokenWidth: 52 },
};
const NARROW: Detail = { ...USUAL, balancePlaces: 6, priceDigits: 4, tokenWidth: 14 };

/** Each needs less room than the one before. The last fits 80 columns, whatever the holdings. */
export const DETAILS: readonly Detail[] = [
  USUAL,
  { ...USUAL, tokenWidth: 24 },
  NARROW,
  { ...NARROW, columns: ['price', 'value'] },
  { ...NARROW, columns: ['value', 'share'] },
  { ...NARROW, columns: ['value'] },
];

export function nameText(name: string, width: number): string {
  const text = printable(name);
  return widthOf(text) > width ? truncate(text, width, { position: 'middle' }) : text;
}

/** A balance is cut and never rounded, so every digit that shows is right. */
export function balanceText(balance: Decimal, detail: Detail): string {
  const text = exact(balance);
  const end = text.indexOf('.') + 1 + detail.balancePlaces;
  const isCut = text.includes('.') && end < text.length;
  return withExponent(isCut ? text.slice(0, end) + MARK : text, detail);
}

export function priceText(price: Decimal | null, detail: Detail): string {
  const wholeDigits = price ? String(price.units).replace('-', '').length - price.scale : 0;
  const places = Math.min(detail.priceDigits - wholeDigits, placesOf(price));
  return withExponent(grouped(price, Math.max(places, 2)), detail);
}

export function valueText(value: Decimal | null, places: number, detail: Detail): string {
  return detail === EVERY_DIGIT
    ? exact(value, places)
    : withExponent(grouped(value, places), detail);
}

/** Such numbers come from tokens that are sent as spam. */
function withExponent(text: string, { wholeDigits }: Detail): string {
  if (text.length <= wholeDigits) return text;
  const [, sign, digits] = /^(-?)(\d*)/.exec(text.replaceAll(',', ''))!;
  if (digits!.length <= wholeDigits) return text;
  return `${sign}${digits![0]}.${digits!.slice(1, 4)}${MARK}e${digits!.length - 1}`;
}
