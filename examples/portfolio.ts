import { portfolio } from 'ledgerfold';

const { holdings, total } = await portfolio('ledger.csv', {
  asOf: '2018-12-31',
  prices: 'prices.csv',
});

for (const { token, balance, value } of holdings) console.log(`${balance} ${token}: $${value}`);
// => 0.1 BTC: $400
// => 2.006161 ETH: $300.92415
console.log(`$${total?.toFixed(2)}`); // => $700.92
