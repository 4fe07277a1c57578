import { Decimal, portfolio } from 'ledgerfold';
import type { PriceSource } from 'ledgerfold/price-enricher';

const WISHES = new Map([['BTC', Decimal.from('1000000')]]);

const wishes: PriceSource = {
  name: 'the wish list',
  *prices({ tokens, currency, days }) {
    for (const token of tokens) {
      const price = currency === 'USD' && WISHES.get(token);
      if (price) yield* days.map((day) => ({ token, day, price }));
    }
  },
};

const { total, warnings } = await portfolio('ledger.csv', { prices: wishes });

console.log(`$${total}`); // => $398660
console.log(warnings[0]); // => no such price for "ETH": the wish list has none
