import type { Family } from '../family.js';

export const REVOLUT: Family = {
  name: 'Revolut',
  platform: 'Revolut',
  layouts: [],
};
