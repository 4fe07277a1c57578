import { cryptoCom } from './recipes/crypto-com.js';
import { fees } from './recipes/fees.js';
import { ledgerLive } from './recipes/ledger-live.js';
import type { Recipe } from './recipes/recipe.js';
import { trades } from './recipes/trades.js';
import * as usual from './recipes/usual.js';

/** The rows that make about 1 GB. */
export const DEFAULT_ROWS = {
  plain: 30_000_000,
  quoted: 24_000_000,
  tokens: 26_000_000,
  wei: 18_000_000,
  wide: 14_000_000,
  fees: 7_500_000,
  trades: 12_000_000,
  'crypto-com': 10_100_000,
  'ledger-live': 5_100_000,
  european: 23_000_000,
  american: 23_000_000,
  shuffled: 21_000_000,
  units: 22_000_000,
  exponents: 28_000_000,
} as const;

export type Shape = keyof typeof DEFAULT_ROWS;
export const SHAPES = Object.keys(DEFAULT_ROWS) as readonly Shape[];

export const RECIPES: Readonly<Record<Shape, Recipe>> = {
  ...usual,
  fees,
  trades,
  'crypto-com': cryptoCom,
  'ledger-live': ledgerLive,
};
