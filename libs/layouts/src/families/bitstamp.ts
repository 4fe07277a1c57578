import type { Family } from '../family.js';

export const BITSTAMP: Family = {
  name: 'Bitstamp',
  platform: 'Bitstamp',
  layouts: [],
};
