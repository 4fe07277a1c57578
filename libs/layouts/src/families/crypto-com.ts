import type { Family } from '../family.js';

export const CRYPTO_COM: Family = {
  name: 'Crypto.com',
  platform: 'Crypto.com',
  layouts: [],
};
