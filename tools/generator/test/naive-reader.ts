// Reads a generated ledger from its text alone, sharing nothing with the generator's sums.
import { KRAKEN_NAMES } from '@ledgerfold/generator';
import { expect } from 'chai';

export function recordsOf(text) {
  const [delimiter] = text.match(/[,;\t]/);
  const field = `(?:"((?:[^"]|"")*)"|([^"${delimiter}\r\n]*))(${delimiter}|\r?\n)`;
  const rows = [[]];
  for (const [, quoted, bare, end] of text.matchAll(new RegExp(field, 'gy'))) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (end !== delimiter) rows.push([]);
  }
  const [header, ...body] = rows.slice(0, -1);
  expect(body.filter((row) => row.length !== header.length)).to.eql([]);
  return body.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
}

/** In units of 10^-18. */
export function unitsOf(decimal) {
  const [whole, fraction = ''] = decimal.replace(/ [A-Z]+$|E\+0$/, '').split(/[.,]/);
  return BigInt(whole + fraction.padEnd(18, '0'));
}

export function secondsOf(record) {
  const text = Object.entries(record).find(([name]) => /^time|date$/i.test(name))[1];
  if (/^\d+$/.test(text)) return Number(text);
  const zoned = /(Z|UTC)$/.test(text) ? text : `${text} UTC`;
  return Date.parse(zoned.replace(/^(\d+)\.(\d+)\.(\d+)/, '$3-$2-$1')) / 1000;
}

/** Pairs of a token and the signed change to its balance. */
export function changesOf(record) {
  if ('asset' in record) {
    const usualName = Object.keys(KRAKEN_NAMES).find((name) => KRAKEN_NAMES[name] === record.asset);
    return [[usualName ?? record.asset, unitsOf(record.amount) - unitsOf(record.fee)]];
  }
  if ('Transaction Kind' in record) return changesOfKind(record);
  if ('Operation Type' in record) return changesOfOperation(record);
  if ('TxHash' in record) {
    return Object.entries({ Sent: -1n, Received: 1n, Fee: -1n })
      .filter(([leg]) => record[`${leg} Amount`] !== '')
      .map(([leg, sign]) => [record[`${leg} Currency`], sign * unitsOf(record[`${leg} Amount`])]);
  }
  const sign = { DEPOSIT: 1n, WITHDRAWAL: -1n }[record.transaction_type];
  return [[record.token, sign * unitsOf(record.amount)]];
}

function changesOfKind({ 'Transaction Kind': kind, Currency, Amount, ...rest }) {
  if (kind === 'crypto_earn_program_created') return [];
  if (rest['To Amount'] === '') return [[Currency, unitsOf(Amount)]];
  return [
    [Currency, -unitsOf(Amount.replace('-', ''))],
    [rest['To Currency'], unitsOf(rest['To Amount'])],
  ];
}

function changesOfOperation(record) {
  const [amount, fee] = [record['Operation Amount'], record['Operation Fees']].map(unitsOf);
  const changes = { IN: amount, REWARD: amount, OUT: -amount, FEES: -amount, APPROVE: -fee };
  const change = changes[record['Operation Type']];
  return change === undefined ? [] : [[record['Currency Ticker'], change]];
}
