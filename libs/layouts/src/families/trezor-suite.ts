import type { Family } from '../family.js';

export const TREZOR_SUITE: Family = {
  name: 'Trezor Suite',
  platform: 'Trezor Suite',
  layouts: [],
};
