/* The entry point of `nx run cli:portfolio`. */
import { runInCheckout } from './in-checkout.js';

void runInCheckout({ ledger: 'ledger.csv', prices: 'invented-prices.csv', lastDay: '2019-12-31' });
