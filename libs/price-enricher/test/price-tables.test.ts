import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openPriceSource } from '@ledgerfold/price-enricher';
import { expect } from 'chai';
import { ask, rejection, scratchFolder } from './support.js';

const YAHOO = `Date,Open,High,Low,Close,Adj Close,Volume
2020-04-13,1,2,1,7302.25,3,4
2020-04-14,null,null,null,null,null,null
`;
const PLAIN = 'Date,Price\n2020-04-13,7302.25\n';

/** Opens a file of this name, which may begin with `BTC=`. */
async function open(spec, content) {
  const [, pair = '', name] = /^(.*?=(?!X))?(.*)$/.exec(spec);
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  const notes = [];
  const source = await openPriceSource(pair + path, { onNote: (note) => notes.push(note) });
  return { source, notes };
}

describe('a table of prices', () => {
  for (const [spec, content, currency = 'USD'] of [
    ['BTC-USD.csv', YAHOO],
    ['BTC-EUR (1).csv', YAHOO, 'EUR'],
    ['Binance_BTCUSDT_d.csv', YAHOO, 'USDT'],
    ['bitcoin-price-in-euros.csv', PLAIN, 'EUR'],
    ['btc-all.csv', PLAIN],
    ['BTC=download.csv', YAHOO],
    ['btc/chf=ETH-USD.csv', YAHOO, 'CHF'],
    ['BTC=eur-btc.csv', PLAIN, 'EUR'],
    ['BTC-GBp.csv', 'Date,Close\n2020-04-13,730225', 'GBP'],
    ['btc.csv', `Prices in EUR\n${PLAIN}`, 'EUR'],
    ['btc-usd-max.csv', 'snapped_at,price,market_cap\n2020-04-14 00:00:00 UTC,7302.25,1'],
    [
      'btc-usd-max.csv',
      'snapped_at,price\n2020-04-13 00:00:00 UTC,1\n2020-04-13 09:00:00 UTC,7302.25',
    ],
    [
      'btc.csv',
      'event_date,close_price_usd,volume_usd\n2020-04-13 00:00:00 UTC,7302.25,1\n2020-04-14 00:00:00 UTC,"",1',
    ],
    ['btc.csv', 'time,CapMrktCurUSD,PriceBTC,PriceUSD\n2020-04-12,,,\n2020-04-13,5,1,7302.25'],
    ['BTC.csv', 'Date,Open*,Close**,Market Cap\n"Apr 13, 2020",$1,"$7,302.25",-'],
    ['Bitcoin Historical Data.csv', 'Date,Price,Open,Change %\n04/13/2020,"7,302.25",1,2%'],
    ['BTC=a.csv', 'timeOpen;timeClose;name;open;close\n2020-04-13T00:00:00.000Z;x;2781;1;7302.25'],
    ['btc.csv', 'time,close\n1586736000,7302.25'],
    ['btc.csv', 'Date,Close\n2020-04-13 00:00:00+02:00,7302.25'],
    ['btc.csv', 'Date,Time,Close\n2020-04-13,23:00,7302.25\n2020-04-13,22:00,1'],
    ['btc.csv', 'Date,Price,Priced in\n2020-04-13,7302.25,CHF', 'CHF'],
    ['a.csv', 'Currency,Date,Closing Price (USD)\nBTC,2020-04-13,7302.25'],
    ['a.csv', 'Kurse;;;\n;;;\nDatum;Coin;Währung;Kurs\n13.04.2020;BTC;EUR;7.302,25\n;;;', 'EUR'],
    ['a.csv', 'Date;Asset;Price\n13.04.2020;BTC;7.302,25 €', 'EUR'],
    ['a.csv', 'Date,Symbol,Price (GBX)\n13-Apr-20,BTC,730225', 'GBP'],
    ['a.csv', 'Date,Token,Currency,Price\n2020-04-13,BTC,GBX,7302.25', 'GBX'],
    ['a.csv', 'Date,Coin,Price\n2020-04-13,BTC,730225p\n2020-04-14,BTC,NaN', 'GBP'],
    ['a.csv', 'Date,Ticker,Close\n2020-04-13,BTC-EUR,7302.25', 'EUR'],
    ['a.csv', 'Date,Name,Price\n2020-04-13,Bitcoin,7302.25\n2020-04-13,Ethereum,1'],
    ['prices-eur.csv', 'Date,ETH,BTC,Notes\n2020-04-13,,7302.25,fine', 'EUR'],
  ]) {
    it(`is read from ${spec} with ${JSON.stringify(content.split('\n', 2))}`, async () => {
      const { source } = await open(spec, content);
      const { prices, priceDays } = await ask(source, ['BTC'], ['2020-04-14'], currency);
      expect([prices, priceDays]).to.deep.equal([['7302.25'], ['2020-04-13']]);
    });
  }

  for (const [name, token, currency = 'USD'] of [
    ['pyusd.csv', 'PY'],
    ['crvusd.csv', 'CRV'],
    ['Bitcoin Cash Historical Data.csv', 'BTC'],
    ['btc.csv', 'BTC', 'EUR'],
  ]) {
    it(`named ${name} has no price of ${token} in ${currency}`, async () => {
      const { source } = await open(name, PLAIN);
      expect((await ask(source, [token], ['now'], currency)).prices).to.deep.equal([null]);
    });
  }

  it('says what was assumed, and nothing where the file says it all', async () => {
    const { notes } = await open('btc.csv', 'snapped_at,price\n2020-04-14 00:00:00 UTC,1');
    expect(notes.join()).to.match(/"BTC" \(from its name\).*USD \(it names none.*the day before/);
    const full = await open('btc.csv', 'date,token,currency,price\n2020-04-14,ETH,EUR,1');
    expect(full.notes).to.deep.equal([]);
  });

  const candles = (days) => `Date,Open,Close\n${days.map((day) => `2020-${day},1,2\n`).join('')}`;
  for (const [why, spec, content, code] of [
    ['no coin', 'prices.csv', YAHOO, 'PRICE_FILE_NO_TOKEN'],
    ['an unknown name', 'wrapped-bitcoin-usd.csv', YAHOO, 'PRICE_FILE_NO_TOKEN'],
    ['another coin', 'BTC=a.csv', 'Date,Coin,Price\n2020-04-13,ETH,1', 'PRICE_FILE_NO_TOKEN'],
    [
      'mixed coins',
      'btc.csv',
      'Date,What,Price\n2020-04-13,BTC,9\n2020-04-13,ETH,1',
      'PRICE_FILE_BAD_LINE',
    ],
    ['another currency', 'BTC-USD.csv', 'Date,Price\n2020-04-13,€5', 'PRICE_FILE_BAD_LINE'],
    ['row numbers for dates', 'btc.csv', 'Day,Price\n1,5', 'PRICE_FILE_BAD_LINE'],
    [
      'weekly rows',
      'btc.csv',
      candles(['01-06', '01-13', '01-20', '01-27']),
      'PRICE_FILE_BAD_LINE',
    ],
    [
      'monthly rows',
      'btc.csv',
      candles(['01-01', '02-01', '03-01', '04-01', '04-09']),
      'PRICE_FILE_BAD_LINE',
    ],
    [
      'a column that may be a currency',
      'eth.csv',
      'Date,BTC\n2020-04-13,0.02',
      'PRICE_FILE_BAD_HEADER',
    ],
    [
      'one decimal comma',
      'btc.csv',
      'Date,Price\n2020-04-13,7.250\n2020-04-14,"0,5"',
      'AMBIGUOUS_PRICE',
    ],
    [
      'a stray comma',
      'btc.csv',
      'Date,Price\n2020-04-13,7.25\n2020-04-14,"7,125"',
      'AMBIGUOUS_PRICE',
    ],
    [
      'a resaved 7.250',
      'a.csv',
      'date;base;quote;amount\n13.04.2020;BTC;EUR;7.250',
      'AMBIGUOUS_PRICE',
    ],
    [
      'an unquoted comma',
      'a.csv',
      'date,base,quote,amount,\n2020-04-12,BTC,EUR,7,\n2020-04-13,BTC,EUR,7,250',
      'PRICE_FILE_BAD_LINE',
    ],
    ['semicolons and 7.250', 'btc.csv', 'Date;Price\n2020-04-13;7.250', 'AMBIGUOUS_PRICE'],
  ]) {
    it(`is refused for ${why}`, async () => {
      const { fault } = await rejection(open(spec, content));
      expect(fault.code).to.equal(code);
      expect(fault.file).to.include('.csv');
    });
  }
});
