import { expect } from 'chai';
import { faultOf, read } from './support.js';

/** A file whose rows all have one time, and the options that read it by a layout of version 2. */
function table(header, rows, layout, options = {}) {
  const text = [`time,${header}`, ...rows.map((row) => `2024-01-05,${row}`), ''].join('\n');
  const whole = { version: 2, name: 'Test', time: { column: 'time' }, ...layout };
  return [text, { layout: whole, ...options }] as const;
}

const balancesOf = async (...args) => (await read(...table(...args))).balances;
const reasonOf = async (...args) => (await faultOf(...table(...args))).reason;

const SIGNED = { token: 'coin', amount: 'amount', direction: 'signed' };
const typed = (words, rest = {}) => ({
  postings: [{ ...SIGNED, direction: { column: 'kind', ...words }, ...rest }],
});

describe('the keys of a layout of version 2', () => {
  it('lets a type add, take, follow the sign or make no posting', async () => {
    const layout = typed({ in: ['buy'], out: ['sell'], signed: ['move'], none: ['stake'] });
    const rows = ['buy,A,-1', 'buy,A,2', 'sell,B,-4', 'sell,B,8', 'move,C,-5', 'stake,,junk'];
    const { balances, counts } = await read(...table('kind,coin,amount', rows, layout));
    expect(balances).to.eql({ A: '3', B: '-12', C: '-5' });
    expect(counts).to.eql({ rows: 6, leftOut: 1, rejected: 0 });
    expect(await reasonOf('kind,coin,amount', ['lend,A,1'], layout)).to.include('"lend"');
    expect(await reasonOf('kind,coin,amount', ['buy,A,'], layout)).to.include('empty');
  });

  it('takes a minus beside a type only with anySign', async () => {
    const [words, rows] = [{ out: ['sell'] }, ['sell,A,-1', 'sell,A,2']];
    expect(await reasonOf('kind,coin,amount', rows, typed(words))).to.include('negative');
    expect(await balancesOf('kind,coin,amount', rows, typed(words, { anySign: true }))).to.eql({
      A: '-3',
    });
  });

  it('prefers a whole word to a pattern, and a long pattern to a short one', async () => {
    const layout = typed({ in: ['*'], out: ['order.*_done'], none: ['order.old_done'] });
    const rows = ['x,A,1', 'Order.new_done,A,10', 'order.old_done,A,100', 'order_done,A,1000'];
    expect(await balancesOf('kind,coin,amount', rows, layout)).to.eql({ A: '991' });
  });

  it('takes * for plain text in version 1, and --signed for version 1 alone', async () => {
    const old = { ...typed({ in: ['*'], out: ['x'] }), version: 1 };
    expect(await reasonOf('kind,coin,amount', ['y,A,1'], old)).to.include('"y"');
    const signed = (layout) => balancesOf('kind,coin,amount', ['x,A,1'], layout, { signed: true });
    expect(await signed(old)).to.eql({ A: '1' });
    expect(await signed({ ...old, version: 2 })).to.eql({ A: '-1' });
  });

  it('makes a posting, or leaves a row out, by conditions', async () => {
    const rows = ['done,A,1', 'failed / late,A,10', '-,A,100', '0.00,A,1000', '0.5,A,10000'];
    const sumWhen = async (condition) => {
      const when = [{ column: 'state', ...condition }];
      const [made, left] = await Promise.all(
        [{ postings: [{ ...SIGNED, when }] }, { postings: [SIGNED], leaveOut: when }].map((keys) =>
          balancesOf('state,coin,amount', rows, { ...keys, empty: ['-'] }),
        ),
      );
      expect(Number(made.A) + Number(left.A)).to.equal(11111);
      return made.A;
    };
    expect(await sumWhen({ is: ['FAILED*', ''] })).to.equal('110');
    expect(await sumWhen({ isNot: ['done'] })).to.equal('11110');
    expect(await sumWhen({ isZero: true })).to.equal('1100');
    expect(await sumWhen({ isZero: false })).to.equal('10011');
  });

  it('skips an optional posting that is a dash, or a zero of no token', async () => {
    const layout = { postings: [{ ...SIGNED, direction: 'out', optional: true }], empty: ['-'] };
    const rows = ['A,1', '-,-', ',0', '-,0.00', 'A,-', 'B,0'];
    expect(await balancesOf('coin,amount', rows, layout)).to.eql({ A: '-1', B: '0' });
    expect(await reasonOf('coin,amount', [',0', '-,0.01'], layout)).to.equal('the token is empty');
  });

  it('takes a token that is fixed, or the unit of an amount', async () => {
    const postings = [
      { ...SIGNED, token: { is: 'btc' } },
      { token: { unitOf: 'fee' }, amount: 'fee', direction: 'out', optional: true },
    ];
    const rows = ['1.5,0.25 ETH', '-0.25 BTC,5ETH', '1,', '1,EUR 2', '1,0'];
    expect(await balancesOf('amount,fee', rows, { postings })).to.eql({
      BTC: '4.25',
      ETH: '-5.25',
      EUR: '-2',
    });
  });

  it('splits a pair at its separator, or by its quote', async () => {
    const layout = {
      postings: [
        { token: { baseOf: 'pair' }, amount: 'size', direction: 'in' },
        { token: { quoteOf: 'pair' }, amount: 'cost', direction: 'out' },
      ],
      quotes: ['EUR', 'USD', 'BUSD', { name: 'ZEUR', after: ['XXBT'] }],
      aliases: { XXBT: 'BTC', ZEUR: 'EUR' },
    };
    const rows = ['eth_usdt,1,2', 'A-B/EUR,3,4', 'XTZEUR,5,6', 'XXBTZEUR,7,8'];
    expect(await balancesOf('pair,size,cost', rows, layout)).to.eql({
      ETH: '1',
      USDT: '-2',
      'A-B': '3',
      XTZ: '5',
      BTC: '7',
      EUR: '-18',
    });
    const refusalOf = (pair) => reasonOf('pair,size,cost', [`${pair},1,1`], layout);
    expect(await refusalOf('BNBUSD')).to.include('could be "BNB/USD" or "BN/BUSD"');
    for (const pair of ['BTCGBP', 'EUR', 'BTC-USD-SWAP', '/EUR']) {
      expect(await refusalOf(pair)).to.include('cannot be split');
    }
  });

  it('strips a prefix unless the token has an alias, and a suffix by its pattern', async () => {
    const names = { prefixes: ['LD'], suffixes: [';*', '(*)'], aliases: { LDO: 'LDO', X: 'Y' } };
    const rows = ['LDBTC,1', 'BTC;1,2', 'LDO,4', 'LDLDO,8', 'LDX,16', 'DOT (Polkadot),32', 'LD,64'];
    expect(await balancesOf('coin,amount', rows, { postings: [SIGNED], ...names })).to.eql({
      BTC: '3',
      LDO: '12',
      Y: '16',
      DOT: '32',
      LD: '64',
    });
  });

  it('tells repeated names apart by their place', async () => {
    const postings = [1, 2].map((nth) => ({
      ...SIGNED,
      token: { name: 'Cur.', nth },
      amount: `n${nth}`,
    }));
    expect(await balancesOf('n1,Cur.,n2,Cur.', ['1,A,2,B'], { postings })).to.eql({
      A: '1',
      B: '2',
    });
  });

  it("uses the layout's decimal mark only where the amounts show no other", async () => {
    const layout = { postings: [SIGNED], decimalMark: '.' };
    const sumOf = async (...amounts) => {
      const rows = amounts.map((amount) => `A,"${amount}"`);
      return (await balancesOf('coin,amount', rows, layout)).A;
    };
    expect(await sumOf('1,250')).to.equal('1250');
    expect(await sumOf('1,250', '0,5')).to.equal('1.75');
  });

  it('refuses the rows that it calls bad, unless they are left out', async () => {
    const when = [
      { column: 'kind', is: ['interest'] },
      { column: 'amount', is: ['-*'] },
    ];
    const layout = {
      postings: [SIGNED],
      leaveOut: [{ column: 'coin', is: ['B'] }],
      badRows: [{ when, reason: 'this may be a loan' }],
    };
    const rows = ['interest,A,1', 'sell,A,-10', 'interest,B,-1', 'interest,A,-100'];
    const { balances, rejects } = await read(
      ...table('kind,coin,amount', rows, layout, { skip: true }),
    );
    expect(balances).to.eql({ A: '-9' });
    expect(rejects.map(({ line, reason }) => [line, reason])).to.eql([[5, 'this may be a loan']]);
  });

  it('tells each warning once, among the first rows or far below them', async () => {
    const warning = (kind) => ({ when: [{ column: 'kind', is: [kind] }], text: `a ${kind}` });
    const layout = {
      postings: [SIGNED],
      leaveOut: [{ column: 'kind', is: ['vault'] }],
      warnings: [{ text: 'always' }, ...['gift', 'vault', 'loan'].map(warning)],
    };
    const kinds = [...Array(150).fill('gift'), 'vault', 'vault'];
    const rows = kinds.map((kind) => `${kind},A,1`);
    const { balances, warnings, notices } = await read(...table('kind,coin,amount', rows, layout));
    expect(balances).to.eql({ A: '150' });
    expect([...warnings, ...notices]).to.eql(['always', 'line 2: a gift', 'line 152: a vault']);
  });
});
