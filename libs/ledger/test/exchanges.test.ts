import { expect } from 'chai';
import { faultOf, read } from './support.js';

const TIME = '2024-03-14 10:00:00';

const table =
  (header) =>
  (...rows) =>
    `${[header, ...rows].join('\n')}\n`;

async function expectFault(text, code, reason, options?) {
  const fault = await faultOf(text, options);
  expect(fault.code, text).to.equal(code);
  expect(fault.reason, text).to.contain(reason);
}

describe('Coinbase', () => {
  const file = table('Timestamp,Transaction Type,Asset,Quantity Transacted,Notes');
  const row = (cells, note) => file(`${TIME} UTC,${cells},"${note}"`);

  it('reads the other side of a trade from each form of note', async () => {
    const paid = {
      '$1,250 USD': { USD: '-1250' },
      'CA$1,250,000.5 CAD': { CAD: '-1250000.5' },
      '1.250,75 € EUR': { EUR: '-1250.75' },
      '1\u00a0250\u00a0000,75 CZK': { CZK: '-1250000.75' },
      'Kč 300,00 CZK': { CZK: '-300' },
      '0,125 BTC': { BTC: '-0.125' },
      '1e-7 BTC on SOL-BTC at 2e-7 BTC/SOL': { BTC: '-0.0000001' },
      '35 USD using bank account 123 ****4567': { USD: '-35' },
      '35 USD.': { USD: '-35' },
      '5 1000SATS': { '1000SATS': '-5' },
    };
    for (const [text, balances] of Object.entries(paid)) {
      const result = await read(row('Buy,SOL,0.5', `Bought 0.5 SOL for ${text}`));
      expect(result.balances, text).to.eql({ SOL: '0.5', ...balances });
    }
  });

  it('has no trade without its other side', async () => {
    for (const end of ['', ' for $20.00', ' for 1,2,3 USD', ' for $20 on Monday', ' for 1 250']) {
      const text = row('Buy,SOL,0.5', `Bought 0.5 SOL${end}`);
      await expectFault(text, 'ROW_NOT_UNDERSTOOD', 'the note does not give');
    }
  });

  it('refuses a conversion of other tokens, and an unknown type', async () => {
    const conversion = row('Convert,ADA,3', 'Converted 3 SOL to 1 ETH');
    await expectFault(conversion, 'ROW_NOT_UNDERSTOOD', "does not name the row's asset");
    await expectFault(row('Lottery,ADA,3', ''), 'ROW_BAD_TYPE', 'Lottery');
  });

  it('explains a negative balance of money only', async () => {
    const { family } = await read(row('Receive,ADA,3', ''));
    expect(family.whyNegative('EUR')).to.contain('by card');
    expect(family.whyNegative('ADA')).to.equal(undefined);
  });
});

describe("Kraken's trades", () => {
  const file = table('txid,ordertxid,pair,time,type,cost,fee,vol,margin');
  const buy = (pair) => file(`T,O,${pair},${TIME},buy,10,1,2,0`);

  it('splits pairs whose base ends like a prefix', async () => {
    const pairs = {
      CHZUSD: ['CHZ', 'USD'],
      ZRXXBT: ['ZRX', 'BTC'],
      SNXETH: ['SNX', 'ETH'],
      ADAUSD: ['ADA', 'USD'],
      ZEURZUSD: ['EUR', 'USD'],
      XXDGXXBT: ['DOGE', 'BTC'],
      XXRPXETH: ['XRP', 'ETH'],
      XXBTZPLN: ['BTC', 'PLN'],
      PYUSDEUR: ['PYUSD', 'EUR'],
      'DOT.S/XBT': ['DOT', 'BTC'],
    };
    for (const [pair, [base, quote]] of Object.entries(pairs)) {
      expect((await read(buy(pair))).balances, pair).to.eql({ [base]: '2', [quote]: '-11' });
    }
  });

  it('refuses a pair that splits in two ways, or in none', async () => {
    await expectFault(buy('SOLPYUSD'), 'ROW_BAD_TOKEN', '"SOLPY/USD" or "SOL/PYUSD"');
    await expectFault(buy('SOLABC'), 'ROW_BAD_TOKEN', 'cannot be split');
  });
});

describe("Binance's trades", () => {
  const units = table('Date(UTC),Pair,Side,Price,Executed,Amount,Fee');
  const markets = table('Date(UTC),Market,Type,Price,Amount,Total,Fee,Fee Coin');

  it('reads a fee in any token', async () => {
    const { balances } = await read(
      units(`${TIME},ETHBTC,BUY,1,5ETH,2BTC,0.51INCH`, `${TIME},ETH/BTC,SELL,1,1 ETH,1 BTC,`),
    );
    expect(balances).to.eql({ ETH: '4', BTC: '-1', '1INCH': '-0.5' });
  });

  it('refuses units that are not those of the pair', async () => {
    for (const cells of ['1SOL,2BTC,0BNB', '1ETH,2EUR,0BNB', '1,2BTC,0BNB', '-1ETH,2BTC,0BNB']) {
      await expectFault(units(`${TIME},ETHBTC,BUY,2,${cells}`), 'ROW_NOT_UNDERSTOOD', 'its pair');
    }
    await expectFault(units(`${TIME},ETHBTC,BUY,2,1ETH,2BTC,0.1`), 'ROW_NOT_UNDERSTOOD', 'its fee');
  });

  it('refuses a market that splits in two ways', async () => {
    for (const market of ['ARBUSD', 'NEWTUSD']) {
      await expectFault(markets(`${TIME},${market},BUY,1,1,1,0,BNB`), 'ROW_BAD_TOKEN', 'could be');
    }
  });

  it('refuses the order history', async () => {
    for (const header of [
      'Date(UTC),Pair,Type,Order Price,Order Amount,AvgTrading Price,Filled,Total,status',
      'Date(UTC),OrderNo,Pair,Type,Side,Order Price,Order Amount,Time,Executed,Average Price,Trading total,Status',
    ]) {
      await expectFault(table(header)(), 'LAYOUT_UNREADABLE_EXPORT', 'order history');
    }
  });
});

describe("Binance's transfers", () => {
  const old = table('Date,Coin,Amount,TransactionFee,Address,TXID,SourceAddress,PaymentID,Status');
  const facts = { direction: 'in' };

  it('asks for the direction where the header does not give it', async () => {
    const text = old(`${TIME},ETH,2,0.1,a,t,,,Completed`);
    await expectFault(text, 'LAYOUT_NEEDS_FACT', 'deposits or withdrawals');
    const { balances, warnings } = await read(text, { facts });
    expect(balances).to.eql({ ETH: '2' });
    expect(warnings.join()).to.contain("assumed to be the sender's");
  });

  it('goes by a header that gives it, and by its zone', async () => {
    const file = table('Date(UTC+2),Coin,Network,Amount,Fee,Address,TXID,Status');
    const text = file('24-03-14 10:00:00,ETH,ETH,2,0.1,a,t,Completed');
    expect(await read(text, { facts })).to.deep.include({
      balances: { ETH: '-2.1' },
      times: ['2024-03-14T08:00:00.000Z'],
    });
  });

  it('are not mistaken for a ledger with types', async () => {
    const file = table('Time,Type,Coin,Network,Amount,Address,TXID,Status');
    const { balances } = await read(file(`${TIME},Withdrawal,ETH,ETH,2,a,t,Completed`));
    expect(balances).to.eql({ ETH: '-2' });
  });
});

describe('Crypto.com', () => {
  const file = table(
    'Timestamp (UTC),Transaction Description,Currency,Amount,To Currency,To Amount,Transaction Kind',
  );

  it("refuses the card's rows, and an unknown kind with two tokens", async () => {
    await expectFault(file(`${TIME},A shop,EUR,-12.5,,,`), 'ROW_NOT_UNDERSTOOD', 'card');
    await expectFault(file(`${TIME},Swap,ETH,-1,SOL,20,new_swap`), 'ROW_NOT_UNDERSTOOD', 'two');
  });
});

describe('Bitfinex', () => {
  it('reads rows that leave off an empty wallet', async () => {
    const file = table('#,DESCRIPTION,CURRENCY,AMOUNT,BALANCE,DATE,WALLET');
    const { balances } = await read(file(`2,Fee,BTC,-1,2,${TIME}`, `1,Deposit,BTC,3,3,${TIME}`));
    expect(balances).to.eql({ BTC: '2' });
  });
});
