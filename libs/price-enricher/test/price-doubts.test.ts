import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { openPriceSource } from '@ledgerfold/price-enricher';
import { expect } from 'chai';
import { ask, rejection, scratchFolder } from './support.js';

const DAY = '2020-04-09';
const BAD_LINE = 'PRICE_FILE_BAD_LINE';

const windows1252 = (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1');
const table = (header, ...rows) => [header, ...rows.map((row) => `${DAY}${row}`), ''].join('\n');

function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

const open = (name, content, options = {}) =>
  openPriceSource(join(folderOf({ [name]: content }), name), options);

const pricesOf = async (source, tokens, currency = 'USD') =>
  (await ask(source, tokens, [DAY], currency)).prices;

function itReads(cases) {
  for (const [content, price, currency, name = 'btc.csv'] of cases) {
    it(`reads ${price} from ${name} with ${JSON.stringify(String(content))}`, async () => {
      expect(await pricesOf(await open(name, content), ['BTC'], currency)).to.deep.equal([price]);
    });
  }
}

function itRefuses(code, contents) {
  for (const content of contents) {
    it(`refuses ${JSON.stringify(String(content))}`, async () => {
      const { fault } = await rejection(open('btc.csv', content));
      expect(fault.code).to.equal(code);
      expect(fault.line).to.be.above(0);
    });
  }
}

describe('a price file in Windows-1252', () => {
  const euros = windows1252(table('Date,Coin,Price (€)', ',BTC,6680.5'));
  itReads([
    [euros, '6680.5', 'EUR'],
    [windows1252(table('Date;Clôture', ';6.680,50 €')), '6680.5', 'EUR'],
    [windows1252(table('Data,Preço', ',"£5,800.00"')), '5800', 'GBP'],
    [windows1252(`P ${DAY} BTC £5`), '5', 'GBP'],
    [Buffer.concat([windows1252('; café\n'), Buffer.from(`P ${DAY} BTC €5`)]), '5', 'EUR'],
  ]);

  it('is read with a note, even if it is compressed', async () => {
    const notes = [];
    const source = await open('a.csv.gz', gzipSync(euros), { onNote: (note) => notes.push(note) });
    expect(await pricesOf(source, ['BTC'], 'EUR')).to.deep.equal(['6680.5']);
    expect(notes.join()).to.include('read as Windows-1252');
  });
});

describe('the currency of a price table', () => {
  const plain = table('Date,Price', ',5800');
  itReads([
    [table('Data;Preço (BRL)', ';R$ 37.250,10'), '37250.1', 'BRL'],
    [table('Datum;Kurs (SEK)', ';73 020,50 kr'), '73020.5', 'SEK'],
    [table('Datum;Kurs (kr)', ';73 020,50'), '73020.5', 'NOK', 'BTC-NOK.csv'],
    [table('Date,Price (JPY)', ',¥792000'), '792000', 'JPY'],
    [table('Data;Cena (zł)', ';30 400,50'), '30400.5', 'PLN'],
    [table('Date,Price (₹)', ',5800'), '5800', 'INR'],
    [table('Date,Price ($)', ',5800'), '5800', 'AUD', 'BTC-AUD.csv'],
    [`Prices in R$\n${plain}`, '5800', 'BRL'],
    [`Prices in Swiss francs\n${plain}`, '5800', 'CHF'],
    [`Prices in Egyptian pounds\n${plain}`, '5800', 'EGP'],
    [`Prices in Canadian $\n${plain}`, '5800', 'CAD'],
    [`Prices (Swiss francs)\n${plain}`, '5800', 'CHF'],
    [`Preise in Franken\n${plain}`, '5800', 'CHF'],
    [`Prices in zł per coin\n${plain}`, '5800', 'PLN'],
    [table('Date,Price (US $)', ',5800'), '5800', 'USD'],
    [table('Date,Price (CAD)', ',C$5800'), '5800', 'CAD'],
    [table('Date,BTC (£),ETH (£)', ',5800,137'), '5800', 'GBP'],
    [`Prices in US dollars\n${plain}`, '5800', 'USD'],
    [`Prices in real time\n${plain}`, '5800', 'USD'],
    [`Bitcoin (BTC) prices in April\n${plain}`, '5800', 'USD'],
    [`Prices in GBP (pence)\n${plain}`, '58', 'GBP'],
    [`Prices in euro cents\n${plain}`, '58', 'EUR'],
    [plain, '58', 'GBP', 'BTC GBP pence.csv'],
    [table('Date,Coin,Price', ',BTC,5800'), '58', 'GBP', 'prices GBP pence.csv'],
    [table('Date,Price (GBP pence)', ',5800'), '58', 'GBP'],
    [table('Date,Currency,Price (pence)', ',GBP,5800'), '58', 'GBP'],
    [table('Date,Price', ',580000p'), '5800', 'GBP', 'BTC-GBP.csv'],
  ]);
  itRefuses(BAD_LINE, [
    ...['¥', '¤', '?', '\ufffd', 'kr'].map((mark) => table(`Date,Price (${mark})`, ',5')),
    ...['¥', 'kr', 'z³', 'francs', 'cents'].map((mark) => `Prices in ${mark}\n${plain}`),
    table('Date,Coin,Price', ',BTC,£5800', ',ETH,137'),
    `Prices in pence\n${table('Date,Currency,Price', ',GBP,5800')}`,
  ]);
});

describe('a comma in a price', () => {
  itRefuses(BAD_LINE, [
    table('date,token,currency,price,note', ',ETH,USD,170.25,ok', ',BTC,USD,7,302.25'),
    table('date,base,quote,amount,source', ',BTC,USD,7302,25'),
    table('Date,Price,Source', ',$7,302.25'),
    table('Date,Price,Whence', ',7,302.25'),
    table('Date,Open,Close,Note', ',7,300.5,7302.25'),
    'Date,BTC,ETH\n2020-04-08,7300.25,170.5\n2020-04-09,7,302.25\n',
  ]);
  itReads([
    [table('Date,Price,Volume', ',7,302.25'), '7'],
    [table('Date,Price,Turnover', ',7302,25000'), '7302'],
    [table('Date,Coin,Price,Source', ',BTC,7,302', ',ETH,1.5,303'), '7'],
    [table('Date,Price,Note', ',"7","302"'), '7'],
    [table('Date,Coin,Price', ',BTC,"7.250"', ',ETH,"0,5"', ',XRP,"0,6"'), '7250'],
  ]);
  itRefuses('AMBIGUOUS_PRICE', [
    table('date,base,quote,amount', ',BTC,USD,7.250', ',ETH,USD,"0,5"', ',XRP,USD,"0,6"'),
  ]);
});

describe('a download of prices', () => {
  const weeks = ['01', '08', '15', '22'].map((day) => `${day}.03.2020,1,2\n`).join('');
  itRefuses(
    BAD_LINE,
    ['Datum,Zuletzt,Eröffn.', 'Fecha,Último,Apertura', 'Date,Dernier,Ouv.'].map(
      (header) => `${header}\n${weeks}`,
    ),
  );
  const plain = table('Date,Price', ',5');
  const yfinance =
    'Price,Adj Close,Close,Close,Open,Open\nTicker,BTC-EUR,ETH-EUR,BTC-EUR,ETH-EUR,BTC-EUR\nDate,,,,,';
  itReads([
    [plain, '5', 'USD', 'Bitcoin - Historische Daten.csv'],
    [plain, '5', 'USD', 'Datos históricos del Bitcoin.csv'],
    [table(yfinance, ',1,2,3,4,5'), '3', 'EUR', 'data.csv'],
    [table('Price,Close,Volume\nTicker,BTC-USD,BTC-USD\nDate,,', ',7302.09,348'), '7302.09'],
    [table('Date,Currency,Price', ',BTC,7302', ',ETH,170'), '7302', 'USD', 'holdings.csv'],
    [table('Date,Currency,Price', ',BTC,0.0004', ',ETH,0.02'), null, 'USD', 'link.csv'],
    [table('Date,Currency,Price', ',ETH,43'), '43', 'ETH'],
  ]);
});

describe('a coin before a folder', () => {
  const [one, two] = [',1', ',2'].map((price) => table('Date,Price', price));

  it("picks that coin's files, in their own currency", async () => {
    const folder = folderOf({ 'BTC-USD.csv': one, 'XRP-USD.csv': two });
    const source = await openPriceSource(`XRP/EUR=${folder}`);
    expect(await pricesOf(source, ['BTC', 'XRP'])).to.deep.equal([null, '2']);
  });

  it('names the coin of a file whose name gives none', async () => {
    const source = await openPriceSource(`XRP=${folderOf({ '2020.csv': one })}`);
    expect(await pricesOf(source, ['XRP'])).to.deep.equal(['1']);
  });

  for (const name of ['BTC-USD.csv', 'Bitcoin Gold.csv']) {
    it(`is refused if there is only ${name}`, async () => {
      const error = await rejection(openPriceSource(`XRP=${folderOf({ [name]: one })}`));
      expect(error.code).to.equal('PRICE_FILE_NO_TOKEN');
    });
  }
});
