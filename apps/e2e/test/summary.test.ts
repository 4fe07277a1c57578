import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { file, folder, run } from './support/cli.js';

const KRAKEN = 'txid,refid,time,type,subtype,aclass,asset,amount,fee,balance';

/** A folder of Kraken ledgers, each with one row of a token of its own. */
function exportsIn(name, count, balanceOf) {
  mkdirSync(join(folder, name));
  for (let at = 10; at < 10 + count; at++) {
    const row = `L${at},R${at},2024-01-01 10:${at}:00,deposit,,currency,T${at},1,0,${balanceOf(at)}`;
    file(`${name}/${at}.csv`, `${KRAKEN}\n${row}\n`);
  }
  return name;
}

const linesOf = async (...args) => (await run(args)).stderr.trimEnd().split('\n');

test.concurrent('a run of many files ends with a short summary', async () => {
  const many = exportsIn('many', 30, () => 1);
  expect((await linesOf(many)).slice(0, -2)).toEqual([
    'many/10.csv: detected Kraken ledger',
    "many/10.csv: 1 balance agrees with the export's own",
    'Detected in 29 more files: Kraken ledger (29); --all lists each',
    "29 balances in 29 more files agree with the exports' own",
    'Found 30 ledgers',
    'Total transactions 30',
  ]);
  expect((await linesOf(many, '--all')).filter((line) => line.startsWith('many/'))).toHaveLength(
    60,
  );
});

test.concurrent('warnings of one kind are grouped, and --all lists them', async () => {
  const late = exportsIn('late', 12, (at) => at);
  const warningsOf = async (...flags) =>
    (await linesOf(late, ...flags)).filter((line) => line.startsWith('Warning'));
  expect(await warningsOf()).toEqual([
    expect.stringMatching(/^Warning: late\/10\.csv: .*opening balance of 9 T10/),
    expect.stringMatching(/^Warning: late\/11\.csv: .*opening balance of 10 T11/),
    'Warning: late/12.csv, late/13.csv, late/14.csv and 7 more: 10 more like this; --all lists them',
  ]);
  expect(await warningsOf('--all')).toHaveLength(12);
});
