import { file, ledger, run } from './cli.js';

export const priceFile = (name, ...rows) =>
  file(name, ['date,base,quote,amount', ...rows, ''].join('\n'));

export const LEDGER = ledger(
  'ledger.csv',
  '2019-01-01T12:00:00Z,DEPOSIT,BTC,2',
  '2019-01-01T12:00:00Z,DEPOSIT,ETH,10.000000000000000001',
  '2019-01-07T12:00:00Z,WITHDRAWAL,BTC,0.5',
);
export const PRICES = priceFile(
  'prices.csv',
  '2019-01-01,BTC,USD,4000',
  '2019-01-01,ETH,USD,150.5',
);

let reports = 0;

/** Runs a command with `--html`, and gives the page's name. */
export async function report(args, { status = 0, env } = {}) {
  const name = `report-${(reports += 1)}.html`;
  expect(await run([...args, '--html', name], { env })).toMatchObject({ status });
  return name;
}
