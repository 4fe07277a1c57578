import { readFileSync } from 'node:fs';
import { parseLayout } from '@ledgerfold/ledger';
import { portfolio } from '@ledgerfold/portfolio';
import { scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';

const write = scratchFolder();

describe('a layout file of version 1', () => {
  it('keeps its meaning, and a row of several postings counts once', async () => {
    const json = readFileSync(new URL('fixtures/layout-v1.json', import.meta.url), 'utf8');
    const path = write(`Day,Clock,Side,Coin,Size,Fee,Cash,Change,Tip Coin,Tip,Status
01/02/2020,10:00,buy,XBT,2,0.01,EUR,-100,ETH,0.5,done
02/02/2020,08:59,sell,XBT.S,0.5,0,,,,,done
02/02/2020,08:59,buy,XBT,7,0,,,,,cancelled
02/02/2020,09:00,buy,XBT,9,0,EUR,-1,,,done
`);
    const layout = parseLayout(json, 'layout-v1.json');
    const { holdings, rows } = await portfolio(path, { layout, asOf: '2020-02-01' });
    expect(holdings.map(({ token, balance }) => `${balance} ${token}`)).to.deep.equal([
      '1.49 BTC',
      '-0.5 ETH',
      '-100 EUR',
    ]);
    expect(rows).to.deep.equal({ read: 4, counted: 2, filtered: 1, leftOut: 1, rejected: 0 });
  });
});
