import { expect } from 'chai';
import { createLedger, planLedger } from '@ledgerfold/ledger';
import { createBufferParser } from '@ledgerfold/parser-buffer';
import { faultOf, H, ledgerWith, read } from './support.js';

const ROWS = '1,DEPOSIT,BTC,5\n2,WITHDRAWAL,BTC,1.5\n';
const trailing = (text) => text.replaceAll('\n', ',\n');

describe('the shape of a table', () => {
  const forms = {
    'any case and padding':
      ' Timestamp ,Transaction Type,TOKEN,Amount\n1, deposit ,btc ,5\n2,Withdraw,Btc,1.5\n',
    'other names, in another order':
      'quantity,asset,type,date\n5,BTC,DEPOSIT,1\n1.5,BTC,WITHDRAWAL,2\n',
    'extra columns with rival names': `${H},date,quantity\n${ROWS.replaceAll('\n', ',x,9\n')}`,
    'a currency beside the token': `time,type,coin,qty,currency\n${ROWS.replaceAll('\n', ',USD\n')}`,
    'no header': ROWS,
    'no header, padded and quoted': '1, "DEPOSIT", "BTC", "5"\n2, "WITHDRAWAL", "BTC", "1.5"\n',
    'a header at the end, as sort leaves it': `${ROWS}${H}\n`,
    'title rows': `Ledger,,,\nExported,2020-01-01\n${H}\n${ROWS}`,
    'trailing separators': trailing(`${H}\n${ROWS}`),
    'trailing separators on the header alone': `${H},\n${ROWS}`,
    'trailing separators on the rows alone': `${H}\n${trailing(ROWS)}${H}\n`,
    'trailing separators and no header': trailing(ROWS),
    'blank rows': `${H}\n\n  \n,,,\n${ROWS},\n"",""\n\x1a`,
    'a header again, after a byte-order mark': `${H}\n${ROWS}\ufeff"timestamp",Transaction_Type,token,amount\n`,
  };
  for (const [name, text] of Object.entries(forms)) {
    it(`may have ${name}`, async () => {
      const { balances, counts } = await read(text);
      expect(balances).to.eql({ BTC: '3.5' });
      expect(counts).to.eql({ rows: 2, leftOut: 0, rejected: 0 });
    });
  }

  it('may be a header alone', async () => {
    expect((await read(H)).balances).to.eql({});
  });

  it('never lets a comma in an amount pass for a trailing separator', async () => {
    const texts = [
      `${H}\n1,DEPOSIT,BTC,1,000\n`,
      `${H}\n1,DEPOSIT,BTC,1,000,\n`,
      `${H},\n1,DEPOSIT,BTC,1,000\n`,
      `${H},\n1,DEPOSIT,BTC,1,000,\n${trailing(ROWS)}`,
      `${H},,\n1,DEPOSIT,BTC,1,000,\n`,
      `${H},note\n1,DEPOSIT,BTC,1,000,\n`,
      `${H}\n1,DEPOSIT,BTC,1,\n${ROWS}`,
    ];
    for (const text of texts)
      expect(await faultOf(text)).to.include({ code: 'ROW_FIELD_COUNT', line: 2 });
  });

  it('lists the columns when one is missing or doubled', async () => {
    const missing = await faultOf('Ann Lee\ntimestamp,token,sum\n1,BTC,2\n');
    expect(missing).to.include({
      code: 'LAYOUT_MISSING_COLUMN',
      line: 2,
      reason:
        'there is no "transaction_type" or "amount" column; the columns are "timestamp", "token" and "sum"',
    });
    for (const header of [`${H},Amount`, 'date,type,asset,quantity,amount']) {
      expect((await faultOf(header)).code).to.equal('LAYOUT_DOUBLED_COLUMN');
    }
  });

  it('stops at a second header with other columns, even when bad rows are skipped', async () => {
    const text = `${H},fee\n1,DEPOSIT,BTC,5,0\ntimestamp,transaction_type,token,fee,amount\n`;
    expect(await faultOf(text, { skip: true })).to.include({ code: 'CSV_HEADER_CHANGED', line: 3 });
  });

  it('warns of a fee that is not counted', async () => {
    for (const name of ['fee', 'Network Fees', 'feeAmount', 'fee_btc']) {
      expect((await read(`${H},${name}`)).warnings.join()).to.contain(`"${name}"`);
    }
    expect((await read(`${H},coffee,feed`)).warnings).to.eql([]);
  });

  it('warns of a status that is not read', async () => {
    expect((await read(`${H},KYC Status`)).warnings.join()).to.contain('"KYC Status" is not read');
  });

  it('is told where it is not the usual', async () => {
    expect((await read(`${H}\n${ROWS}`)).detected).to.eql([]);
    const { detected } = await read('time;type;coin;qty\n20.09.2019;deposit;BTC;0,5;\n');
    expect(detected).to.eql(['trailing separators', 'dates as DD/MM/YYYY', 'decimal commas']);
  });
});

describe('tokens', () => {
  it('have one spelling', async () => {
    const tokens = ['é', 'E\u0301\u00a0', '__proto__', '5" disk', '❤️‍🔥', 'é'.repeat(128)];
    const { balances } = await read(ledgerWith('token', tokens));
    expect(balances).to.eql({
      É: '2',
      __PROTO__: '1',
      '5" DISK': '1',
      '❤️‍🔥': '1',
      ['É'.repeat(128)]: '1',
    });
  });

  it('are refused where they would split a balance unnoticed', async () => {
    for (const token of [
      '',
      ' ',
      'B\nTC',
      '"BTC"',
      "'BTC",
      '“BTC”',
      'BTC\u200b',
      'BTC\0',
      'B\u00adTC',
    ]) {
      expect((await faultOf(ledgerWith('token', [token]))).code).to.equal('ROW_BAD_TOKEN');
    }
  });

  it('name the flag for a legacy encoding, and the limit', async () => {
    const legacy = await faultOf(Buffer.from(ledgerWith('token', ['é']), 'latin1'));
    expect(legacy.remedy).to.contain('--encoding');
    for (const token of [
      'é'.repeat(129),
      `B${' '.repeat(2000)}C`,
      '\u0301\u0316'.repeat(200_000),
    ]) {
      const long = await faultOf(ledgerWith('token', [token]), { skip: true });
      expect(long.code).to.equal('LIMIT_TOKEN_SIZE');
    }
  });
});

describe('bad rows', () => {
  const text = `${H}\n${ROWS}3,DEPOSTI,BTC,1\n\n4,"DEPOSIT"x,BTC,1\nTotal,,,7\n5,DEPOSIT\n`;

  it('stop the reading at the first', async () => {
    expect(await faultOf(text)).to.eql({
      code: 'ROW_BAD_TYPE',
      reason: '"DEPOSTI" is not a transaction type (expected DEPOSIT or WITHDRAWAL)',
      remedy: 'Fix the row, or pass --on-error skip to leave such rows out.',
      line: 4,
      text: '3,DEPOSTI,BTC,1',
    });
  });

  it('or are handed over in order, and counted', async () => {
    const { rejects, counts, balances } = await read(text, { skip: true });
    expect(rejects.map(({ line, code }) => `${line} ${code}`)).to.eql([
      '4 ROW_BAD_TYPE',
      '6 ROW_TEXT_AFTER_QUOTE',
      '7 ROW_BAD_TIME',
      '8 ROW_FIELD_COUNT',
    ]);
    expect([counts, balances]).to.eql([{ rows: 6, leftOut: 0, rejected: 4 }, { BTC: '3.5' }]);
  });

  it('include the first of a table with no header', async () => {
    expect(await faultOf(`0,DEPOSTI,BTC,1\n${ROWS}`)).to.include({ code: 'ROW_BAD_TYPE', line: 1 });
  });
});

describe('a ledger', () => {
  const table = { dialect: { delimiter: ',' }, header: undefined, headerLine: 1, sample: () => [] };
  const batchOf = (text) => createBufferParser().parse(Buffer.from(text), 1)[0];

  it('reads usual rows as columns, and counts afresh after each take', async () => {
    const ledger = await createLedger(planLedger(table).plan);
    const { columns, loose } = ledger.read(batchOf(ROWS));
    expect([columns.tokens, [...columns.codes], loose]).to.eql([['', 'BTC'], [1, 1], []]);
    expect([ledger.takeCounts().rows, ledger.takeCounts().rows]).to.eql([2, 0]);
  });

  it('reads the tokens after the first 100,000 as loose postings', async () => {
    const ledger = await createLedger(planLedger(table).plan);
    const rows = Array.from({ length: 100_001 }, (_, token) => `1,DEPOSIT,T${token},1\n`);
    expect(ledger.read(batchOf(rows.join(''))).loose.map(({ token }) => token)).to.eql(['T100000']);
  });

  it('is planned from 100 rows when nothing is in doubt', () => {
    let deepest = 0;
    function* sample() {
      for (let line = 1; line < 1000; line++) {
        deepest = Math.max(deepest, line);
        yield { fields: ['1571967208', 'DEPOSIT', 'BTC', '0.5'], line, text: '' };
      }
    }
    planLedger({ ...table, sample });
    expect(deepest).to.equal(100);
  });
});

describe('decoded columns', () => {
  it('are bounded by the times of postings, and not of bad rows', async () => {
    const { plan } = await read(`${H}\n${ROWS}`);
    const ledger = await createLedger(plan, { onReject: () => {} });
    const [rows] = createBufferParser().parse(
      Buffer.from(`0,GIFT,BTC,1\n${ROWS}9,DEPOSIT,BTC,x\n`),
      1,
    );
    expect(ledger.read(rows).columns.times).to.include({ earliest: 1000, latest: 2000 });
  });
});
