import type { Breakdown, History, Portfolio, Report } from '@ledgerfold/portfolio';
import { valuePlacesOf } from '../numbers.js';
import type { DetailFlags } from '../summary.js';
import { drawBox, EDGES } from './box.js';
import { DETAILS, EVERY_DIGIT } from './detail.js';
import { HoldingsBox, type Content } from './holdings-box.js';
import { trendLines } from './trend.js';

interface TableFlags extends DetailFlags {
  readonly token?: readonly string[];
}

/** Where the output is no terminal, or one that does not say. */
const USUAL_WIDTH = 80;
const LEAST_WIDTH = 40;

export function portfolioTable(portfolio: Portfolio, flags: TableFlags): Iterable<string> {
  return tableOf(contentOf([portfolio], portfolio, flags), flags);
}

/** A summary has only the last period in its table. */
export function* historyTable(
  history: History,
  flags: TableFlags,
  isSummary: boolean,
): Generator<string> {
  const { periods } = history;
  const content = { ...contentOf(periods, history, flags), showsDays: true };
  yield* tableOf(isSummary ? { ...content, periods: periods.slice(-1) } : content, flags);
  for (const line of trendLines(content, screenWidth())) yield `${line}\n`;
}

function contentOf(
  periods: readonly Breakdown[],
  { currency, priceSource }: Report,
  flags: TableFlags,
): Content {
  return {
    ...{ periods, currency, showsDays: false },
    valuePlaces: valuePlacesOf(currency, periods),
    // With no source, cash has a value, but a total of cash alone would mislead.
    isPriced: priceSource !== undefined && periods.some(({ total }) => total !== null),
    // A token that was asked for is shown, however little is left of it.
    folds: !flags.all && flags.token === undefined,
    headingWidth: flags.all ? Infinity : screenWidth() - EDGES,
  };
}

function tableOf(content: Content, { all }: TableFlags): Iterable<string> {
  const boxes = (all ? [EVERY_DIGIT] : DETAILS).map((detail) => new HoldingsBox(content, detail));
  return drawBox(boxes, screenWidth());
}

function screenWidth(): number {
  return Math.max(process.stdout.columns || USUAL_WIDTH, LEAST_WIDTH);
}
