import assert from 'node:assert/strict';
import type { Fault } from '@ledgerfold/core';
import type { Random } from '@ledgerfold/generator';
import { portfolio, type PortfolioOptions } from '@ledgerfold/portfolio';
import { codedFault } from './coded.js';

/** Runs a whole file, detection included, through both parsers, each with cuts of its own. */
export async function compareFiles(random: Random, path: string): Promise<void> {
  const options: PortfolioOptions = {
    onError: random.pick(['fail', 'skip', 'skip'] as const),
    before: random.pick([undefined, '2017-01-01']),
    workers: 1,
  };
  const cuts = { segmentSize: random.between(30, 3000), bufferSize: random.between(10, 3000) };
  assert.deepEqual(
    await outcomeOf(path, { ...options, ...cuts, parser: 'simd' }),
    await outcomeOf(path, { ...options, parser: 'buffer' }),
  );
}

async function outcomeOf(path: string, options: PortfolioOptions): Promise<unknown> {
  const rejects: Fault[] = [];
  try {
    const { holdings, rows } = await portfolio(path, {
      ...options,
      onReject: (fault) => void rejects.push(fault),
    });
    return { balances: JSON.stringify(holdings), rows, rejects };
  } catch (error) {
    return codedFault(error);
  }
}
