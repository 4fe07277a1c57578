import { once } from 'node:events';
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

  it('passes over title rows, and wants a header', async () => {
    expect(await balances(`Ann Lee\n\n${H}\n1,DEPOSIT,BTC,1\n`)).to.eql({ BTC: '1' });
    for (const text of ['', 'Ann Lee\n']) expect(await codeOf(text)).to.equal('CSV_NO_HEADER');
  });

  it("takes the delimiter from the parser, whatever a row's text holds", async () => {
    expect(await balances(`${H},"a;b"\n1,DEPOSIT,BTC,1.234,\n`)).to.eql({ BTC: '1.234' });
  });

  it('warns through the process, unless it is given a listener', async () => {
    const warned = once(process, 'warning');
    await balances(`${H},fee\n1,DEPOSIT,BTC,1,0\n`);
    expect((await warned)[0].message).to.include('the column "fee" is not taken');
  });
});
