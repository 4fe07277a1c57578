/* This module is CommonJS, since planning is synchronous and a usual ledger needs no family. */
import type { Family } from '@ledgerfold/layouts';

export = function loadFamilies(): readonly Family[] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require('@ledgerfold/layouts') as { FAMILIES: readonly Family[] }).FAMILIES;
};
