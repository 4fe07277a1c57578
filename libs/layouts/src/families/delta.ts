import type { Family } from '../family.js';

export const DELTA: Family = {
  name: 'Delta',
  platform: 'Delta',
  layouts: [],
};
