import { history, portfolio } from '@ledgerfold/portfolio';
import { scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';
import { balancesOf, HEADER } from './support.js';

const write = scratchFolder();

const ledger = (...rows) => write(`${HEADER}${rows.join('\n')}\n`);
const kraken = (...rows) =>
  write(
    [
      'txid,refid,time,type,asset,wallet,amount,fee,balance',
      ...rows.map(
        ([day, asset, amount, balance]) =>
          `L${day}${asset},R,2023-01-${day} 00:00:00,trade,${asset},spot,${amount},0,${balance}`,
      ),
      '',
    ].join('\n'),
  );

async function checksOf(paths, options) {
  const { details } = await portfolio(paths, { ...options, withDetails: true });
  return JSON.parse(JSON.stringify(details.checks));
}

describe('the details of a result', () => {
  const paths = () => [
    ledger(
      '2023-01-01,DEPOSIT,BTC,1',
      '2023-02-01,DEPOSIT,ETH,2',
      '2023-03-01,WITHDRAWAL,BTC,0.25',
    ),
    kraken([10, 'XXBT', 1, 5], [11, 'XXBT', 2, 7]),
  ];

  for (const options of [
    {},
    { tokens: ['XXBT'] },
    { from: '2023-02-01', to: '2023-02-15' },
    { openingBalances: true },
  ]) {
    it(`have the last period's accounts, and change nothing else, with ${JSON.stringify(options)}`, async () => {
      const files = paths();
      const { details, ...rest } = await history(files, { ...options, withDetails: true });
      expect(rest).to.deep.equal(await history(files, options));
      const { periods } = await history(files, { ...options, by: 'account' });
      expect(details.accounts).to.deep.equal(periods.at(-1).accounts);
    });
  }

  it("do not count toward a history's limit", async () => {
    const rows = Array.from({ length: 100 }, (_, at) => `T${at},1`);
    const files = Array.from({ length: 30 }, (_, at) =>
      ledger(...rows.map((row) => `${1672531200 + at},DEPOSIT,${row}`)),
    );
    const options = { every: 'day', to: '2023-12-31', withDetails: true };
    const { details } = await history(files, options);
    expect(details.accounts.map((account) => balancesOf(account).T99)).to.deep.equal(
      Array(30).fill('1'),
    );
    const refusal = await history(files, { ...options, by: 'account' }).catch((error) => error);
    expect(refusal.code).to.equal('LIMIT_HISTORY_SIZE');
  });

  it('say what agrees, what differs and which ledger states no balance', async () => {
    const plain = ledger('2023-01-01,DEPOSIT,BTC,1');
    const path = kraken([10, 'XXBT', 1, 1], [11, 'ETH', 1, 1], [12, 'ETH', 1, 5]);
    const [first, second] = await checksOf([plain, path]);
    expect(first).to.deep.equal({ path: plain, balances: [] });
    expect(second.path).to.equal(path);
    expect(second.balances).to.deep.equal([
      {
        token: 'BTC',
        label: 'BTC (XXBT, spot)',
        verdict: 'agrees',
        closing: '1',
        isDiscontinuous: false,
      },
      {
        token: 'ETH',
        label: 'ETH (spot)',
        verdict: 'differs',
        closing: '5',
        gap: '3',
        line: 4,
        isDiscontinuous: false,
      },
    ]);
  });

  it('name an opening balance only while the result lacks it', async () => {
    const path = kraken([10, 'BTC', 1, 5]);
    const missing = async (options) =>
      (await checksOf(path, options))[0].balances[0].missingOpening;
    expect(await missing()).to.equal('4');
    expect(await missing({ openingBalances: true })).to.equal(undefined);
    expect(await missing({ openingBalances: true, asOf: '2022-12-31' })).to.equal('4');
  });

  it('mark an export that does not go on from the one before it', async () => {
    const checks = await checksOf([kraken([10, 'BTC', 1, 1]), kraken([20, 'BTC', 1, 5])]);
    expect(checks.map(({ balances }) => balances[0].isDiscontinuous)).to.deep.equal([false, true]);
  });
});
