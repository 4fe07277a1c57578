import { portfolio } from 'ledgerfold';

const parser = new URL('./split-parser.js', import.meta.url);
const { holdings } = await portfolio('ledger.csv', { parser, workers: 2 });

for (const { token, balance } of holdings) console.log(`${balance} ${token}`);
// => 0.39866 BTC
// => 2.006161 ETH
