import type * as Tables from '@ledgerfold/tables';

/** The library as a user installs it, which starts sooner than the workspace's many modules. */
export function importProduct(): Promise<Pick<typeof Tables, 'aggregate' | 'readCsv'>> {
  return import(new URL('../../../library/bundle/index.js', import.meta.url).href);
}
