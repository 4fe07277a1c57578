import { gzipSync } from 'node:zlib';
import { openPriceSource } from '@ledgerfold/price-enricher';
import { expect } from 'chai';
import { keylessMarket } from './markets.js';
import { ask, rejection, scratchFile, service } from './support.js';

const HEADER = 'date,base,quote,amount\n';

const open = (content) => openPriceSource(scratchFile(content));
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

const HLEDGER = `; Household books
commodity $1,000.00
account assets:crypto
P 2020-12-01 BTC $19,000
P 2021-01-04 BTC $1,234.5  ; from the exchange

2021-01-04 price of milk
    ; weekly
    expenses:food  $2
    assets:cash

2021-01-04 Buy
    assets:crypto  1 BTC @ $5
    assets:cash

comment
P 2021-01-04 BTC $6
end comment
;P 2021-01-04 BTC $7
`;

const BEANCOUNT = `option "operating_currency" "USD"
* Prices
2020-01-01 commodity BTC
2021-01-04 price BTC 6 USD
2021-01-04 price BTC   1,234.5 USD ; the last of a day wins
  source: "exchange"
2021-01-04 * "price of milk"
  Expenses:Food  2 USD
  Assets:Cash
`;

describe('a price file', () => {
  for (const [form, content] of Object.entries({
    pricehist: 'date,base,quote,amount,source,type\n2021-01-04,BTC,USD,1234.5,coindesk,close\n',
    'other columns, case and order':
      'Note,AMOUNT,Quote,Base,Date\n"a, b",1234.5,usd,btc,2021-01-04',
    'semicolons and a decimal comma': 'date;base;quote;amount\n2021.01.04;BTC;USD;1234,5\n',
    'tabs and slashes': 'date\tbase\tquote\tamount\n2021/01/04\tBTC\tUSD\t1234.5\n',
    'bars and no date separator': 'date|base|quote|amount\n20210104|BTC|USD|1.2345E3\n',
    'an unusual delimiter': 'date:base:quote:amount\n2021-01-04:BTC:USD:1234.5\n',
    'a title': `My prices\n\n${HEADER}2021-01-04,BTC,USD,1234.5\n`,
    'a quoted decimal comma': `${HEADER}2021-01-04,BTC,USD,"1.234,5"\n`,
    'a time of day': `${HEADER}2021-01-04T00:00:00Z,BTC,USD,1234.5\n`,
    'a BOM, CRLF and empty rows': `\ufeff${HEADER}\r\n2021-01-04,BTC,USD,1234.5\r\n,,,\r\n`,
    'UTF-16 CSV': utf16(`${HEADER}2021-01-04,BTC,USD,1234.5\r\n`),
    'UTF-16 P lines': utf16('P 2021-01-04 ₿ $1234.5\r\n'),
    'a P line with a time': 'P 2021-01-04 00:00:00 BTC 1234.5 USD',
    'a P line with a short date': '\ufeffP 2021/1/4\tBTC\t$ 1234.5\r\n',
    'a P line with quoted symbols': 'P 2021-01-04 "BTC" 1 234,5 "USD"',
    'a P line with the code first': 'P 2021-01-04 BTC USD 1,234.50',
    'gzipped CSV': gzipSync(`${HEADER}2021-01-04,BTC,USD,1234.5\n`),
    'gzipped P lines': gzipSync('P 2021-01-04 BTC $1234.5\n'),
    'a price in cents': 'P 2021-01-04 BTC 123450 USc',
    'a repeated header and remarks': `${HEADER}# by hand\n${HEADER}2021-01-04,BTC,USD,1234.5\nSource: me\n`,
    'a whole hledger journal': HLEDGER,
    'a whole Beancount file': BEANCOUNT,
  })) {
    it(`is read with ${form}`, async () => {
      const { prices, priceDays } = await ask(await open(content), ['BTC'], ['2021-01-05']);
      expect([prices, priceDays]).to.deep.equal([['1234.5'], ['2021-01-04']]);
    });
  }

  for (const [price, content] of [
    ['1.234', 'P 2021-01-04 BTC 1.234 EUR'],
    ['0.123', 'P 2021-01-04 BTC 0,123 EUR'],
    ['1234', '2021-01-04 price BTC 1,234 EUR'],
    ['1234', 'decimal-mark ,\nP 2021-01-04 BTC 1.234 EUR'],
    ['1.234', 'commodity 1.000,00 €\nP 2021-01-04 BTC 1,234 €'],
    ['1234', 'P 2021-01-04 BTC 1,234 EUR\nP 2021-01-04 ETH 0.5 EUR'],
    ['1.234', 'P 2021-01-04 BTC 1.234 EUR\nP 2021-01-04 ETH 0,5 USD'],
    ['1.234', 'date;base;quote;amount\n2021-01-04;BTC;EUR;1,234\n2021-01-04;ETH;USD;0,5'],
    ['1.234', 'date;base;quote;amount\n2021-01-04;BTC;EUR;1.234'],
    ['0', `${HEADER}2021-01-04,BTC,EUR,0`],
  ]) {
    it(`gives ${price} for ${JSON.stringify(content)}`, async () => {
      const { prices } = await ask(await open(content), ['BTC'], ['2021-01-04'], 'EUR');
      expect(prices).to.deep.equal([price]);
    });
  }

  it('gives the latest price on or before each day, in whatever order it lists them', async () => {
    const rows = ['2021-01-03,BTC,USD,3', '2030-01-01,BTC,USD,9', '2021-01-01,BTC,USD,1'];
    const days = ['2020-12-31', '2021-01-01', '2021-01-02', '2021-01-03', 'now'];
    const { prices, warnings } = await ask(await open(HEADER + rows.join('\n')), ['BTC'], days);
    expect(prices).to.deep.equal([null, '1', '1', '3', '3']);
    expect(warnings[0]).to.include('on 2020-12-31: the price file has only later prices');
    expect(warnings[1]).to.include('stale price for "BTC"').and.include('2021-01-03');
  });

  it('prices tokens of any name', async () => {
    const source = await open('P 2021-01-04 "A,B 2" 1 USD\nP 2021-01-04 <script> 2 USD');
    const { prices } = await ask(source, ['A,B 2', '<SCRIPT>', '__proto__'], ['2021-01-04']);
    expect(prices).to.deep.equal(['1', '2', null]);
  });

  it('keeps apart the prices of pence, of pounds and of tokens named like a minor unit', async () => {
    const source = await open(
      'P 2021-01-04 GBP $1.3\nP 2021-01-04 GBp $0.013\nP 2021-01-04 sat $2',
    );
    const { prices } = await ask(source, ['GBP', 'GBX', 'SAT'], ['2021-01-04']);
    expect(prices).to.deep.equal(['1.3', '0.013', '2']);
  });

  it('makes no request, even for a currency that it lacks', async () => {
    const file = scratchFile('P 2021-01-04 BTC 5 USD');
    const { ask, requests } = await service(file, keylessMarket);
    const { prices, warnings } = await ask(['BTC', 'GBP'], ['2021-01-04'], 'EUR');
    expect([prices, requests]).to.deep.equal([[null, null], []]);
    expect(warnings[0]).to.include('prices in other currencies, not EUR');
  });

  const GOOD_ROW = `${HEADER}2021-01-01,ETH,USD,1\n`;
  const GOOD_LINE = '; prices\r\nP 2021-01-01 ETH 1 USD\r\n';
  for (const [start, line, code] of [
    [GOOD_ROW, '2021-02-30,BTC,USD,1', 'PRICE_FILE_BAD_LINE'],
    [GOOD_ROW, '01/02/2021,BTC,USD,1', 'AMBIGUOUS_DATE_ORDER'],
    [GOOD_ROW, '2021-01-01,,USD,1', 'PRICE_FILE_BAD_LINE'],
    [GOOD_ROW, '2021-01-01,BTC,USD', 'PRICE_FILE_BAD_LINE'],
    [GOOD_ROW, '2021-01-01,BTC,USD,1234,5', 'PRICE_FILE_BAD_LINE'],
    [GOOD_ROW, '2021-01-01,BTC,USD,"1"2', 'PRICE_FILE_BAD_LINE'],
    [GOOD_ROW, '2021-01-01,BTC,USD,', 'PRICE_FILE_BAD_AMOUNT'],
    [GOOD_ROW, '2021-01-01,BTC,USD,-1', 'PRICE_FILE_BAD_AMOUNT'],
    [GOOD_ROW, '2021-01-01,BTC,USD,1.2.3', 'PRICE_FILE_BAD_AMOUNT'],
    [GOOD_ROW, '2021-01-01,BTC,USD,"1,234"', 'AMBIGUOUS_PRICE'],
    [GOOD_LINE, 'P 2021-01-01 BTC $1,234', 'AMBIGUOUS_PRICE'],
    [GOOD_LINE, 'P 2021-01-01 BTC', 'PRICE_FILE_BAD_LINE'],
    [GOOD_LINE, 'P 2021-01-01 BTC 5', 'PRICE_FILE_BAD_LINE'],
    [GOOD_LINE, 'P 2021-01-01 BTC $5 CAD', 'PRICE_FILE_BAD_LINE'],
    [GOOD_LINE, 'P 2021-01-01 BTC 12 34 USD', 'PRICE_FILE_BAD_AMOUNT'],
    [GOOD_LINE, 'P 01/04 BTC 5 USD', 'PRICE_FILE_BAD_LINE'],
    [GOOD_LINE, '2021-01-01 price BTC 5', 'PRICE_FILE_BAD_LINE'],
    [GOOD_LINE, '2021-01-01 price BTC 1/3 USD', 'PRICE_FILE_BAD_AMOUNT'],
  ]) {
    it(`is refused at the line ${line}`, async () => {
      const file = scratchFile(`${start}${line}\n`);
      const { fault } = await rejection(openPriceSource(file));
      expect(fault).to.include({ code, file, line: 3, text: line });
    });
  }

  for (const content of [
    'Notes',
    'Date,Open\n2021-01-01,5\n',
    'Date,Price,Price\n2021-01-01,5,6\n',
    'timestamp,transaction_type,token,amount\n1586390400,DEPOSIT,BTC,2\n',
    'date,base,quote,amount,amount\n',
  ]) {
    it(`is refused when it is ${JSON.stringify(content)}`, async () => {
      expect((await rejection(open(content))).code).to.equal('PRICE_FILE_BAD_HEADER');
    });
  }

  it('is refused when a symbol is not in the encoding that the file declares', async () => {
    const error = await rejection(open(Buffer.from('\xef\xbb\xbfP 2021-01-04 BTC £5', 'latin1')));
    expect(error.message).to.include(':1: this line is not UTF-8');
  });

  it('is refused when a quote is never closed', async () => {
    const { fault } = await rejection(open(`${GOOD_ROW}2021-01-01,BTC,USD,"1\n`));
    expect(fault.line).to.equal(3);
  });

  it('names the services when it does not exist', async () => {
    const error = await rejection(openPriceSource('defilama'));
    expect(error.fault).to.include({ code: 'FILE_NOT_FOUND', file: 'defilama' });
    expect(error.message).to.include('defillama');
  });
});
