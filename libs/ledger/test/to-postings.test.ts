import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { expect } from 'chai';
import { postingsOf } from '@ledgerfold/core';
import { toPostings } from '@ledgerfold/ledger';
import { parseSimd } from '@ledgerfold/parser-simd';
import { balancesOf, H } from './support.js';

async function balances(text, dialect, options) {
  const batches = [];
  await pipeline(Readable.from([text]), parseSimd(dialect), toPostings(options), async (output) => {
    for await (const batch of output) batches.push(batch);
  });
  return balancesOf(batches.flatMap((batch) => [...postingsOf(batch)]));
}

const codeOf = (...args) => balances(...args).catch(({ code }) => code);

describe('toPostings', () => {
  it('gives batches that outlast the parser', async () => {
    const rows = Array.from(
      { length: 20_000 },
      (_, row) => `1,DEPOSIT,T${Math.floor(row / 1e4)},${row}\n`,
    );
    expect(await balances(`${H}\n${rows.join('')}`)).to.eql({ T0: '49995000', T1: '149995000' });
  });

  it('detects from the first rows', async () => {
    const semicolons = { delimiter: ';' };
    expect(await balances('\n1;DEPOSIT;BTC;0,5\n', semicolons)).to.eql({ BTC: '0.5' });
    expect(await codeOf('1;DEPOSIT;BTC;1.234\n', semicolons)).to.equal('AMBIGUOUS_DECIMAL_MARK');
  });

  it('fails on a bad row, or hands it over', async () => {
    const text = `${H}\n1,DEPOSIT,BTC,1\n2,"x"y,BTC,1\n`;
    expect(await codeOf(text)).to.equal('ROW_TEXT_AFTER_QUOTE');
    const lines = [];
    const onReject = ({ line }) => lines.push(line);
    expect([await balances(text, undefined, { onReject }), lines]).to.eql([{ BTC: '1' }, [3]]);
  });

  it('wants the header first', async () => {
    for (const text of ['', `Ann Lee\n${H}\n`])
      expect(await codeOf(text)).to.equal('CSV_NO_HEADER');
  });
});
