/* The rows of a table of holdings. */
import type { Decimal } from '@ledgerfold/core';
import type { Breakdown } from '@ledgerfold/portfolio';
import type { Holding, Valuation } from '@ledgerfold/price-enricher';
import { counted, countUnpriced, shareOf, sumOf } from '../numbers.js';
import { slicesOf } from '../slices.js';
import { arrange } from './arrange.js';
import type { Block, Box, Row } from './box.js';
import { balanceText, nameText, priceText, valueText, type Column, type Detail } from './detail.js';

export interface Content {
  readonly periods: readonly Breakdown[];
  readonly showsDays: boolean;
  readonly currency: string;
  readonly valuePlaces: number;
  readonly isPriced: boolean;
  readonly folds: boolean;
  readonly headingWidth: number;
}

export class HoldingsBox implements Box {
  readonly textColumns = 1;
  readonly header: readonly string[];
  readonly #content: Content;
  readonly #detail: Detail;
  readonly #columns: readonly Column[];

  constructor(content: Content, detail: Detail) {
    this.#content = content;
    this.#detail = detail;
    this.#columns = content.isPriced ? detail.columns : [];
    const { currency } = content;
    const names = { price: `Price (${currency})`, value: `Value (${currency})`, share: 'Share' };
    this.header = ['Token', 'Balance', ...this.#columns.map((column) => names[column])];
  }

  *blocks(): Generator<Block> {
    const { periods, showsDays } = this.#content;
    for (const period of periods) {
      const day = showsDays ? [period.day] : [];
      for (const account of period.accounts ?? [])
        yield* this.#section([...day, account.name], account, period.total);
      yield* this.#section(period.accounts ? [...day, 'All accounts'] : day, period, period.total);
    }
  }

  /** Shares are of `whole`. */
  *#section(titles: readonly string[], part: Valuation, whole: Decimal | null): Generator<Block> {
    const { folds, isPriced, headingWidth } = this.#content;
    const { listed, folded } = arrange(part.holdings, folds);
    yield 'rule';
    if (titles.length > 0)
      yield [{ cells: [nameText(titles.join(', '), headingWidth)], style: 'bold' }];
    for (const slice of slicesOf(listed)) yield slice.map((each) => this.#holding(each, whole));
    if (folded.length > 0) {
      const dust = sumOf(folded.map(({ value }) => value));
      yield [{ cells: this.#sum(foldedLabel(folded), dust, whole), style: 'dim' }];
    }
    if (!isPriced) return;
    if (titles.length === 0) yield 'rule';
    yield [{ cells: this.#sum(totalLabel(part), part.total, whole), style: 'bold' }];
  }

  #holding({ token, balance, price, value }: Holding, whole: Decimal | null): Row {
    const detail = this.#detail;
    const prices = this.#columns.includes('price') ? [priceText(price, detail)] : [];
    const amounts = [balanceText(balance, detail), ...prices, ...this.#worth(value, whole)];
    return { cells: [nameText(token, detail.tokenWidth), ...amounts] };
  }

  /** The label takes all the columns before the value. */
  #sum(label: string, value: Decimal | null, whole: Decimal | null): string[] {
    return [label, ...this.#worth(value, whole)];
  }

  #worth(value: Decimal | null, whole: Decimal | null): string[] {
    if (this.#columns.length === 0) return [];
    const text = valueText(value, this.#content.valuePlaces, this.#detail);
    return this.#columns.includes('share') ? [text, shareOf(value, whole)] : [text];
  }
}

function foldedLabel(folded: readonly Holding[]): string {
  const zeros = folded.filter(({ balance }) => balance.sign === 0).length;
  const dust = folded.length - zeros;
  const kinds = [dust > 0 && `${dust} dust`, zeros > 0 && `${zeros} zero`].filter(Boolean);
  return `${kinds.join(' and ')} (see --all)`;
}

function totalLabel(valuation: Valuation): string {
  const unpriced = valuation.total === null ? 0 : countUnpriced(valuation);
  return unpriced > 0 ? `Total, without ${counted(unpriced, 'unpriced token')}` : 'Total';
}
