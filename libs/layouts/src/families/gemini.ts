import type { Family } from '../family.js';

export const GEMINI: Family = {
  name: 'Gemini',
  platform: 'Gemini',
  layouts: [],
};
