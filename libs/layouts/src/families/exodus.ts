import type { Family } from '../family.js';

export const EXODUS: Family = {
  name: 'Exodus',
  platform: 'Exodus',
  layouts: [],
};
