import type { Family } from '../family.js';

export const NEXO: Family = {
  name: 'Nexo',
  platform: 'Nexo',
  layouts: [],
};
