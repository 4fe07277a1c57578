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

describe('a layout file of version 2', () => {
  it('keeps its meaning', async () => {
    const json = readFileSync(new URL('fixtures/layout-v2.json', import.meta.url), 'utf8');
    const path =
      write(`Ref,Day,Clock,Pair,Side,Size,Size,Burnt,Fee,Points,All Points,Desk,Loan,Status
a,01/02/2020,10:00,XBTEUR,buy limit,2,-100,0.01,0.5 BNB,3,3,main,0,done
b,01/02/2020,11:00,XBT.S/EUR,Sell,0.5,30,-,9 BNB,-,3,main,-,free
c,01/02/2020,12:00,ETHBUSD,buy,1.000,20,-,-,-,3,main,,done
d,01/02/2020,13:00,LDETHEUR,fix,-0.25,-,-,-,-,3,main,,done
e,01/02/2020,14:00,ETHEUR,lock,7,-,-,-,-,3,main,,done
f,01/02/2020,15:00,ETHEUR,buy,7,7,-,-,-,3,main,,cancelled
g,01/02/2020,16:00,ETHEUR,buy,7,7,-,-,-,3,main,5,done
h,02/02/2020,09:00,ETHEUR,buy,7,7,-,-,-,3,main,,done
`);
    const layout = parseLayout(json, 'layout-v2.json');
    const result = await portfolio(path, { layout, asOf: '2020-02-01', onError: 'skip' });
    expect(result.holdings.map(({ token, balance }) => `${balance} ${token}`)).to.deep.equal([
      '-0.5 BNB',
      '1.49 BTC',
      '-20 BUSD',
      '0.75 ETH',
      '-70 EUR',
      '3 PTS',
    ]);
    expect(result.rows).to.eql({ read: 8, counted: 4, filtered: 1, leftOut: 2, rejected: 1 });
    expect(result.warnings.join()).to.contain('line 5: a correction is counted');
  });
});
