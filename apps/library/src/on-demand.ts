/* The code for ledgers and prices is a third of the library, and a program that reads rows needs none of it. */
import type * as Ledgers from '@ledgerfold/portfolio';
import { holdStreams } from '@ledgerfold/source';

/** The exact balance of each token in some ledgers, and its value. */
export const portfolio: typeof Ledgers.portfolio = async (sources, options) => {
  holdStreams(sources);
  return (await import('@ledgerfold/portfolio')).portfolio(sources, options);
};

/** Balances and values at the end of each period from the first transaction to the last. */
export const history: typeof Ledgers.history = async (sources, options) => {
  holdStreams(sources);
  return (await import('@ledgerfold/portfolio')).history(sources, options);
};
