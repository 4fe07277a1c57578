import { createHash } from 'node:crypto';
import { mkdir, readFile } from 'node:fs/promises';
import { dirname, isAbsolute, join } from 'node:path';
import { Decimal, writeAtomically } from '@ledgerfold/core';
import envPaths from 'env-paths';
import type { Day } from '../price-source.js';
import type { ServiceOptions } from './http-client.js';

const VERSION = 1;

/** The cache key of one price history. */
export type Series = readonly [service: string, address: string, id: string, currency: string];

export type Closes = Map<Day, { readonly price: Decimal; readonly priceDay: Day }>;

type StoredClose = [day: Day, price: string, priceDay: Day];

export function cacheFolder({ XDG_CACHE_HOME: home }: ServiceOptions['env']): string {
  if (home && isAbsolute(home)) return join(home, 'ledgerfold');
  return envPaths('ledgerfold', { suffix: '' }).cache;
}

/**
 * Caches closing prices on disk, in one file for each series. Files are replaced atomically, so
 * concurrent runs need no lock: at worst one run's additions are lost and fetched again. The cache
 * only saves time, so its errors are ignored.
 */
export class PriceCache {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = join(folder, `prices-v${VERSION}`);
  }

  async read(series: Series): Promise<Closes> {
    try {
      const { version, checksum, closes } = JSON.parse(await readFile(this.#file(series), 'utf8'));
      if (version !== VERSION || checksum !== digest([series, closes])) return new Map();
      return new Map(
        (closes as StoredClose[]).map(([day, price, priceDay]) => [
          day,
          { price: Decimal.from(price), priceDay },
        ]),
      );
    } catch {
      return new Map();
    }
  }

  async add(series: Series, additions: Closes): Promise<void> {
    const closes = [...new Map([...(await this.read(series)), ...additions])].map(
      ([day, { price, priceDay }]): StoredClose => [day, price.toString(), priceDay],
    );
    const text = JSON.stringify({ version: VERSION, checksum: digest([series, closes]), closes });
    const file = this.#file(series);
    try {
      await mkdir(dirname(file), { recursive: true, mode: 0o700 });
      // The checksum catches a file that a power cut has damaged.
      writeAtomically(file, text, { flush: false });
    } catch {
      // The next run fetches these prices again.
    }
  }

  /**
   * The file name is a hash, since a token can hold any character and an address can hold a key.
   */
  #file(series: Series): string {
    return join(this.#folder, `${digest(series)}.json`);
  }
}

function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex');
}
