/* The entry point of `npm start`. */
import { runInCheckout } from './in-checkout.js';

void runInCheckout({ ledger: 'exports', prices: 'exports-prices.csv', lastDay: '2024-12-31' });
