import type { Family } from '../family.js';

export const BLOCKPIT: Family = {
  name: 'Blockpit',
  platform: 'Blockpit',
  layouts: [],
};
