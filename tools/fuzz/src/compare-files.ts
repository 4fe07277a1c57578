import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addDays } from '@ledgerfold/calendar';
import type { Fault } from '@ledgerfold/core';
import type { Random } from '@ledgerfold/generator';
import { history, portfolio, writeIndex, type ReadOptions } from '@ledgerfold/portfolio';
import { oneIn } from './choices.js';
import { codedFault } from './coded.js';
import { everyOf, tokensOf } from './queries.js';
import { dayOf } from './specimen/eras.js';
import type { Specimen } from './specimen/specimen.js';

type Command = (path: string, options: ReadOptions) => Promise<unknown>;

/** Runs a whole file, detection included, through both parsers, with random cuts for `simd`. */
export async function compareFiles(
  random: Random,
  specimen: Specimen,
  scratch: string,
): Promise<void> {
  const { dialect, headerLine, body } = specimen;
  const options: ReadOptions = {
    ...specimen.options,
    delimiter: dialect.delimiter,
    onError: oneIn(random, 5) ? 'fail' : 'skip',
    workers: 1,
  };
  const cut = (): number => random.between(30, 30 + body.length);
  const simd: ReadOptions = {
    parser: 'simd',
    parserOptions: { compileAfter: 0 },
    segmentSize: cut(),
    bufferSize: cut(),
  };
  const folder = mkdtempSync(join(scratch, 'case-'));
  const path = join(folder, 'ledger.csv');
  writeFileSync(path, Buffer.concat([headerLine, body]));
  const [actual, expected] = commandsOf(random, specimen);
  // This comes first, while the file has no index.
  const reference = await outcomeOf(expected ?? actual, path, { ...options, parser: 'buffer' });
  assert.deepEqual(await outcomeOf(actual, path, { ...options, ...simd }), reference);
  rmSync(folder, { recursive: true });
}

/** A command for `simd`, and the one that must agree with it if that is another. */
function commandsOf(random: Random, { era }: Specimen): readonly [Command, Command?] {
  const [tokens, every, day] = [tokensOf(random), everyOf(random), dayOf(era.next())];
  const cutoff = random.pick([{ before: day }, { asOf: day }]);
  // A damaged year could make a history of millions of days.
  const range = { from: addDays(day, -random.below(400)), to: day };
  const dated: Command = (path, options) => portfolio(path, { ...options, tokens, ...cutoff });
  const indexed: Command = async (path, options) => {
    await writeIndex(path, options);
    return dated(path, { ...options, onReject: undefined });
  };
  return random.pick<readonly [Command, Command?]>([
    [(path, options) => portfolio(path, { ...options, tokens })],
    [dated],
    [(path, options) => history(path, { ...options, tokens, every, ...range })],
    [indexed, dated],
  ]);
}

async function outcomeOf(command: Command, path: string, options: ReadOptions): Promise<unknown> {
  const rejects: Fault[] = [];
  try {
    const result = await command(path, {
      ...options,
      onReject: (fault) => void rejects.push(fault),
    });
    // As JSON, equal amounts are alike whatever their scales.
    return { result: JSON.parse(JSON.stringify(result)) as unknown, rejects };
  } catch (error) {
    return codedFault(error);
  }
}
