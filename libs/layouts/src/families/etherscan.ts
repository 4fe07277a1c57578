import type { Family } from '../family.js';

export const ETHERSCAN: Family = {
  name: 'Etherscan',
  platform: 'Etherscan',
  layouts: [],
};
