import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { history, portfolio } from '@ledgerfold/portfolio';
import { failureOf, scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';
import { HEADER } from './support.js';

const write = scratchFolder();
const ledgerOf = (amount, rows = 1) =>
  `${HEADER}${`1571967208,DEPOSIT,BTC,${amount}\n`.repeat(rows)}`;
const btcOf = ({ holdings }) => String(holdings[0].balance);

describe('sources other than paths', () => {
  const sources = () => [
    pathToFileURL(write(ledgerOf(1))),
    gzipSync(ledgerOf(20)),
    Readable.from([ledgerOf(300)]),
    new Response(ledgerOf(4000)).body,
  ];

  it('are read alone, or together', async () => {
    const each = await Promise.all(sources().map((source) => portfolio(source)));
    expect(each.map(btcOf)).to.eql(['1', '20', '300', '4000']);
    expect(btcOf(await portfolio(sources()))).to.equal('4321');
    expect(btcOf((await history(sources())).periods[0])).to.equal('4321');
  });

  it('are accounts of their own', async () => {
    const { accounts } = await portfolio(sources().slice(1), { by: 'account', accounts: [] });
    expect(accounts.map(({ name }) => name)).to.eql(['<bytes 1>', '<stream 2>', '<stream 3>']);
  });

  it('count once if large bytes are copies, as files do', async () => {
    const copies = [1, 2].map(() => Buffer.from(ledgerOf(1, 50_000)));
    expect(btcOf(await portfolio(copies))).to.equal('50000');
  });

  it('are named in an error', async () => {
    const { fault } = await failureOf(portfolio(Readable.from([ledgerOf('x')])));
    expect(fault).to.include({ file: '<stream>', line: 2 });
  });
});
