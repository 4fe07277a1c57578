import fc from 'fast-check';
import { SEEDED } from './arbitraries.js';

/** Divides a property's slow cases among several tests, so that none comes near the time limit. */
export function itInBatches(name, property, { cases, batchSize }) {
  for (let first = 0; first < cases; first += batchSize) {
    it(`${name}, from case ${first}`, () =>
      fc.assert(property, { ...SEEDED, path: String(first), numRuns: batchSize }));
  }
}
