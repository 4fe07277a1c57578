import type { Family } from '../family.js';

export const UPHOLD: Family = {
  name: 'Uphold',
  platform: 'Uphold',
  layouts: [],
};
