import { Readable } from 'node:stream';
import { expect } from 'chai';
import fc from 'fast-check';
import { postingsOf } from '@ledgerfold/core';
import { createLedger, planLedger, toPostings } from '@ledgerfold/ledger';
import { parseRows } from '@ledgerfold/line-stitcher';
import { createBufferParser } from '@ledgerfold/parser-buffer';
import { collect, itInBatches } from '@ledgerfold/testing';
import { balancesOf, H, read } from './support.js';

const ROWS = '1680000000,DEPOSIT,BTC,1.5\n1680000100,WITHDRAWAL,BTC,0.25\n';

/** Gives the balances and warnings, or the fault. */
async function outcomeOf(text, { delimiter = ',', ...options } = {}) {
  const warnings = [];
  const stage = toPostings({ ...options, onWarning: (warning) => warnings.push(warning) });
  try {
    const parser = parseRows(createBufferParser({ delimiter }));
    const batches = await collect(Readable.from([text]), parser, stage);
    return { balances: balancesOf(batches.flatMap((batch) => [...postingsOf(batch)])), warnings };
  } catch (error) {
    if (!error.fault) throw error;
    return { fault: error.fault };
  }
}

async function expectPassedOver(text, line, options, balances = { BTC: '1.25' }) {
  const outcome = await outcomeOf(text, options);
  expect(outcome, text).to.deep.include({ balances });
  expect(outcome.warnings.join(), text).to.match(
    new RegExp(`line ${line}: this line .*not counted`),
  );
}

async function expectBadRow(text, line, options) {
  const { fault } = await outcomeOf(text, options);
  expect(fault?.code, text).to.match(/^ROW_/);
  expect(fault.line, text).to.equal(line);
}

const TOTALS = [
  'Total,,,1.25',
  ',,,1.25',
  'TOTAL:,,BTC,1.25',
  'Grand total,1.25',
  ',,Total,1.25',
  ',Subtotal,BTC,"1,200.25"',
  'Total BTC,,,1.25\nTotal ETH,,,0',
  'Total,,BTC,1.25\n,,ETH,0',
  'Totals\nBTC,1.25',
  'Summary\n,,BTC,1.25\n,,ETH,0',
  ',,Balances by token,\n,,BTC,1.25',
  'Total deposits,,,1.5\nTotal withdrawals,,,(0.25)',
  'Total (2 rows),,,"$1,200.00"',
  'Closing balance 2023-03-31,,BTC,1.25 BTC',
  '2023 Total,,,1.25',
  'Total,,,=SUM(D2:D3)',
  ',Total,BTC,"#REF!"',
  'Net change,,,1.25',
  ...['Summe', 'Gesamt', 'Total général', 'Suma', 'Soma', 'Totale', 'Eindtotaal'].map(
    (label) => `${label},,BTC,1.25`,
  ),
];

const PROSE = [
  'This statement is for information only.',
  'This statement is for information only.,,,',
  'Prices are indicative, may change, and are not advice, an offer, or a promise.',
  '"Prices are indicative, and may change.",,,',
  '"Disclaimer:\nEach deposit, and each withdrawal, is final."',
  '"Acme" is a trademark of Acme, Inc.',
  'Disclaimer\n\nNothing here is\nadvice',
  'Each deposit, withdrawal, and fee is listed.',
  'Generated on 2023-04-01 12:00:00 UTC',
  'Generated on Apr 1, 2023, 12:00',
  'Exported,2023-04-01',
  'Number of records,2',
  '2 records found',
  '1. Amounts are rounded.',
  'Page 1 of 1',
  '(c) 2024 Acme',
  '"Deposit limits may apply, see terms 4.2"',
  '© 2023 Acme Inc, 1 Main St, Springfield, 12345',
  '*** END OF REPORT ***',
  '----------',
  'Alle Angaben ohne Gewähr',
  '本报告仅供参考',
  '\ufffdbersicht\ufffdnderung',
];

describe('the lines that close a ledger', () => {
  it('are passed over, and told, if they are totals or prose', async () => {
    for (const lines of [...TOTALS, ...PROSE]) {
      await expectPassedOver(`${H}\n${ROWS}${lines}`, 4);
      await expectPassedOver(`${H}\n${ROWS}\n,,,\n${lines}\n# the end\n\n`, 6);
    }
  });

  it('are bad rows if a row follows', async () => {
    for (const lines of [...TOTALS, ...PROSE]) {
      await expectBadRow(`${H}\n${ROWS}${lines}\n${ROWS}`, 4);
      await expectBadRow(`${H}\n${ROWS}${lines}\n16800`, 4);
    }
  });

  it('get one warning, which does not repeat them', async () => {
    const { warnings } = await outcomeOf(`${H}\n${ROWS}Total,,,1.25\n\nHeld for Ann Lee\n`);
    expect(warnings).to.eql([
      'line 4: this line and 1 more are taken for totals and text, and are not counted',
    ]);
  });

  it('may say that there are no rows, whatever the first column holds', async () => {
    const headers = [H, `note,${H}`, `id,${H}`, 'token,amount,type,time', 'amount,token,type,time'];
    const lines = ['No records found', 'No data', '"No transactions found."', 'Keine Daten'];
    for (const header of headers) {
      for (const line of lines) {
        expect(await outcomeOf(`${header}\n${line}`), line).to.eql({ balances: {}, warnings: [] });
      }
    }
    await expectPassedOver(`${H}\nNo records found for 2 BTC`, 2, {}, {});
  });

  it('may follow rows that begin with an id, a note, a token or an amount', async () => {
    const ledgers = {
      [`txid,${H}\n${ROWS.replace(/^(?=.)/gm, 'a1,')}`]: 'Total,,,,1.25',
      [`note,${H}\n${ROWS.replace(/^(?=.)/gm, 'my gift,')}`]: ',Total,,BTC,1.25',
      'token,amount,type,time\nBTC,1,DEPOSIT,1680000000\nBTC,0.25,DEPOSIT,1680000000\n':
        'BTC,1.25,Total,',
      'amount,token,type,time\n1,BTC,DEPOSIT,1680000000\n0.25,BTC,DEPOSIT,1680000000\n': '1.25,,,',
    };
    for (const [ledger, totals] of Object.entries(ledgers)) {
      await expectPassedOver(ledger + totals, 4);
      await expectPassedOver(`${ledger}This is not tax advice.\n`, 4);
      await expectPassedOver(`${ledger}Note: all times are UTC\n`, 4);
    }
  });

  it('are no evidence for the shape of rows, or the forms of their cells', async () => {
    const totals = 'Total,,BTC,"1,25",\nTotal,,ETH,"0,5",\nTotal,,SOL,"0,5",\n';
    await expectPassedOver(`${H}\n1680000000,DEPOSIT,BTC,1.250\n${totals}`, 3);
  });

  it('may have decimal commas', async () => {
    const text = 'Datum;Typ;Währung;Betrag\n05.01.2023;Einzahlung;BTC;1,25\nSumme;;;1.001,25 €\n';
    await expectPassedOver(text, 3, { delimiter: ';' });
  });

  it('stay bad rows if they may be what is left of a transaction', async () => {
    // prettier-ignore
    const lines = [
      '16800', '2023-01', '14 Feb', 'Jan', 'Tue Feb', 'Dienstag', 'BTC', 'DEPOS', 'Withdraw', '="16',
      ',DEPOSIT,BTC,1', 'DEPOSIT,BTC,1', 'n/a,DEPOSTI,BTC,1', 'Total,DEPOSIT,BTC,1', 'x, DEPOSIT, BTC, 1',
      '1680000200,Total,BTC,1', '1680000200;DEPOSIT;BTC;1', 'on 1680000200 DEPOSIT BTC 1',
      '"see below\n1680000200,DEPOSIT,BTC,1\nfor more"', 'timestamp,transa', '#REF!,,,', '"#N/A","#N/A","#N/A","#N/A"', 'ter\u00e7a-fei',
    ];
    for (const line of lines) {
      for (const end of ['', '\n', '\nTotal,,,1\n', `\n${H}\n${ROWS}`]) {
        await expectBadRow(`${H}\n${ROWS}${line}${end}`, 4);
      }
    }
  });

  it('stay bad rows if they name a token, with no label on or above them', async () => {
    for (const line of [',,ETH,20', ',,USD Coin,20 z\u0142', ',,ETH,20,balance top-up']) {
      for (const above of ['', ',,,1.25\n', 'Page 1 of 2\n']) {
        for (const end of ['', '\n,,BTC,5\n', '\nTotal,,,1\n', `\n${H}\n${ROWS}`]) {
          await expectBadRow(`${H}\n${ROWS}${above}${line}${end}`, 4);
        }
      }
    }
    await expectBadRow(`${H}\n${ROWS}Total,,,1\n${H}\n,,ETH,20\n`, 6);
    await expectBadRow('token,amount,type,time\nBTC,1,DEPOSIT,1680000000\nETH,2,,', 3);
  });

  it('are at most 1,000', async () => {
    await expectPassedOver(`${H}\n${ROWS}${'Some words\n'.repeat(1000)}`, 4);
    await expectBadRow(`${H}\n${ROWS}${'Some words\n'.repeat(1001)}`, 4);
  });

  it('are bad rows for a reader that does not hold lines', async () => {
    const ledger = await createLedger((await read(`${H}\n${ROWS}`)).plan);
    const [rows] = createBufferParser().parse(Buffer.from(`${ROWS}Total,,,1.25\n`), 2);
    expect(() => ledger.read(rows)).to.throw('line 4: "Total" is not a time');
  });
});

describe('a line whose cells that are read are all empty', () => {
  const TOP = `${H},balance,,held,sum\n${ROWS.replaceAll('\n', ',1,,,\n')}`;
  const ROW = '1680000200,DEPOSIT,BTC,1,2,,,\n';

  it('is passed over at the end of a file', async () => {
    for (const cells of ['1,,,', '#VALUE!,,,', '1,,ETH,20', '1,,DEPOSIT,', 'check,,,']) {
      await expectPassedOver(`${TOP},,,,${cells}\n,,,,${cells}`, 4);
      await expectBadRow(`${TOP},,,,${cells}\n${ROW}`, 4);
    }
  });

  it('is passed over anywhere if its text lies beside the table', async () => {
    for (const cells of ['check this,,', ',ETH,20']) {
      const { balances, notices } = await read(`${TOP},,,,,${cells}\n${ROW}`);
      expect(balances).to.eql({ BTC: '2.25' });
      expect(notices).to.eql([
        'line 4: this line has text only beside the table, and is not counted',
      ]);
    }
  });

  it('is a bad row if its other cells may be a transaction', async () => {
    for (const cells of ['2023-01-01,ETH,20', 'DEPOSIT,ETH,20', `,,"a\n${ROW}"`]) {
      for (const below of ['', ROW]) await expectBadRow(`${TOP},,,,,${cells}\n${below}`, 4);
    }
  });
});

describe('a second ledger beside the first', () => {
  it('gets a warning, on either side and in any language', async () => {
    for (const [header, side] of [
      [`${H},,Date,Type,Coin,Qty`, 'right'],
      [`${H},Datum,Typ,W\u00e4hrung,Betrag`, 'right'],
      [`Date,Type,Coin,Qty,,${H}`, 'left'],
    ]) {
      expect((await read(`${header}\n`)).warnings.join()).to.contain(`${side} look like a second`);
    }
    expect((await read(`${H},,Coin,Qty,Price,Date\n`)).warnings).to.eql([]);
  });
});

describe('a last row with no line ending', () => {
  const ledger = (header, amounts) =>
    [header, ...amounts.map((amount) => `1680000000,DEPOSIT,EUR,${amount}`)].join('\n');

  it('is a bad row if its amount lacks what the others end with', async () => {
    for (const [header, ...amounts] of [
      [`${H},note`, '5.5', '7.5,a', '12'],
      [`${H},note`, '5.50', '7.25', '12.2'],
      [`${H},note`, '5 EUR', '7.25 EUR', '12.25'],
      [H, '5 EUR', '7.25 \u20ac', '12'],
    ]) {
      const text = ledger(header, amounts);
      const { rejects, counts, notices } = await read(text, { skip: true });
      expect(rejects.map(({ code, line }) => [code, line])).to.eql([['ROW_BAD_AMOUNT', 4]]);
      expect({ ...counts, notices }).to.eql({ rows: 3, leftOut: 0, rejected: 1, notices: [] });
      expect((await read(`${text}\n`)).counts.rejected).to.equal(0);
    }
  });

  it('counts if nothing shows a cut', async () => {
    for (const [header, ...amounts] of [
      [`${H},note`, '5.5', '7.5', '12.0'],
      [`${H},note`, '5.75', '7.2500', '12'],
      [`${H},note`, '5.5', '7.5', '"12"'],
      [`${H},note`, '5.5', '7.5', '12,a'],
      [H, '5.5', '7.5', '12'],
      [H, '5.5 EUR', '7.5', '12'],
      [H, '5.5 EUR', '7.5 EUR', '12 EUR'],
    ]) {
      const text = ledger(header, amounts);
      expect((await read(text)).balances, text).to.eql({ EUR: '25' });
    }
  });

  it('gets a warning if it is left out for the empty cell that it ends in', async () => {
    const text =
      'txid,refid,time,asset,amount,fee,balance\n' +
      'L1,R1,2022-01-05 10:00:00,XXBT,1,0,1\nL2,R2,2022-01-06 10:00:00,XXBT,1,0,';
    const { balances, notices } = await read(text);
    expect(balances).to.eql({ BTC: '1' });
    expect(notices.join()).to.match(/^line 3: this last row is left out .* cut off$/);
    for (const end of ['\n', '""', '2']) expect((await read(text + end)).notices).to.eql([]);
  });
});

describe('joined statements', () => {
  const statement = (titles, closing = '') => `${titles}\n${H}\n${ROWS}${closing}`;
  const BOTH = { BTC: '2.5' };

  it('may each have titles, totals and prose', async () => {
    const titles = [
      ['Statement for January', '\ufeff"Statement for February"'],
      ['January 2023', 'February 2023'],
      ['2023-01', '2023-02'],
      ['Period,2023-01-01,2023-01-31', 'Period,2023-02-01,2023-02-28'],
      ['Opening,,BTC,0', 'Opening,,BTC,1.25'],
      ['sep=,', '\ufeffsep=,\nAccount,12345\n\nUser,Ann Lee'],
    ];
    for (const [first, second] of titles) {
      for (const closing of ['', 'Total,,,1.25\nThis is not advice.\n']) {
        await expectPassedOver(statement(first, closing) + statement(second, closing), 5, {}, BOTH);
      }
    }
  });

  it('do not pass a row that was cut off for a title', async () => {
    for (const title of ['Statement for May', 'May', '2023-05']) {
      for (const cut of ['16800', '2023-0', 'BTC']) {
        await expectBadRow(statement(title, `${cut}\n`) + statement(title), 5);
        await expectBadRow(statement(title, `${cut}\n${H}\n${ROWS}`), 5);
      }
    }
  });

  it('stop at a header with other columns, and not at its title', async () => {
    const { fault } = await outcomeOf(`${H}\n${ROWS}Second part\n${H},fee\n`);
    expect(fault).to.include({ code: 'CSV_HEADER_CHANGED', line: 5 });
  });
});

describe('a short row', () => {
  const ROW = '1680000000,DEPOSIT,BTC';

  it('counts if other rows are short too, and is evidence for the forms of cells', async () => {
    const { balances, detected, notices } = await read(
      `${H};fee;note\n${ROW};1.000;0;a\n${ROW};0,5\n${ROW};0,25;1\n`.replace(/(?<!;0),/g, ';'),
    );
    expect({ balances, notices }).to.eql({ balances: { BTC: '1000.75' }, notices: [] });
    expect(detected).to.include('rows that leave off their last empty cells');
  });

  it('may end with a separator, as all lines do', async () => {
    const text = `${H},note,\n${ROW},1,gift,\n${ROW},2,\n${ROW},4,\n`;
    expect(await read(text)).to.deep.include({ balances: { BTC: '7' }, notices: [] });
  });

  it('gets a warning there if it may have been cut off', async () => {
    const { balances, warnings } = await outcomeOf(`${H},note\n${ROW},1\n${ROW},2\n${ROW},4`);
    expect(balances).to.eql({ BTC: '7' });
    expect(warnings.join()).to.match(/^line 4: .* no line ending/);
  });

  it('counts alone, with a warning, if its line ends and no cell can have moved', async () => {
    for (const text of [
      `${H},note\n${ROW},1,gift\n${ROW},2\n`,
      `${H},note,price\n${ROW},1,,5\n${ROW},2\n`,
      `${H},\n${ROW},1,\n${ROW},1,\n${ROW},1\n`,
      'time,type,amount,token,note\n1680000000,DEPOSIT,1,BTC,a gift\n1680000000,DEPOSIT,2,BTC\n',
    ]) {
      const { balances, notices } = await read(text);
      expect(balances).to.eql({ BTC: '3' });
      expect(notices.join()).to.match(/^line \d: this row has 4 of \d fields/);
    }
  });

  it('is a bad row otherwise', async () => {
    for (const text of [
      `${H},note\n${ROW},1,gift\n${ROW},0.2`,
      `${H},price\n${ROW},1,30000\n${ROW},30000\n`,
      `${H},status\n${ROW},1,done\n${ROW},1\n${ROW},1\n`,
      `${H},timezone\n${ROW},1,UTC\n${ROW},1\n${ROW},1\n`,
      `${H},note\n${ROW},1,000\n${ROW},5\n${ROW},6\n`,
      'time,type,amount,token,note\n1680000000,DEPOSIT,1,BTC,\n1680000000,DEPOSIT,2,gift\n',
    ]) {
      expect((await outcomeOf(text)).fault, text).to.include({ code: 'ROW_FIELD_COUNT', line: 3 });
    }
  });

  it('is searched for rows that a stray quote hides', async () => {
    const { notices } = await read(`${H},note,tag\n${ROW},1\n${ROW},1,"cold\n${ROW},27"\n`);
    expect(notices.join()).to.contain('line 3: a quoted field holds');
  });
});

describe('a row with too many fields', () => {
  it('is told of --escape if a backslash comes before a quote', async () => {
    const { fault } = await outcomeOf(`${H},note\n1680000000,DEPOSIT,BTC,1,"5\\", red\n`);
    expect(fault.remedy).to.contain('--escape');
  });

  it('is whole in a sheet, unless a comma has split its amount', () => {
    const planOf = (...cells) =>
      planLedger({
        ...{ dialect: { delimiter: ',' }, header: `${H},`.split(','), headerLine: 1 },
        rowOf: (line) => line,
        sample: () => [{ fields: ['1680000000', 'DEPOSIT', 'BTC', ...cells], line: 2, text: '' }],
      });
    expect(planOf('1', 'a gift').plan).to.not.have.property('emptyColumn');
    expect(planOf('1', '200').plan).to.have.property('emptyColumn', 4);
    expect(planOf('1', '').detected).to.eql([]);
  });
});

describe('the rows above a header that a flag names', () => {
  it('get a warning if they look like data, for the first three', () => {
    const titles = [1, 2, 3, 4, 5].map((line) => ({ fields: ['x'], line, looksLikeData: true }));
    const table = { dialect: { delimiter: ',' }, header: H.split(','), headerLine: 6, titles };
    const { warnings } = planLedger({ ...table, sample: () => [] });
    expect(warnings.map((text) => text.slice(0, 7))).to.eql([
      'line 1:',
      'line 2:',
      'line 3:',
      'further',
    ]);
  });
});

describe('a damaged row, with the columns in any order,', () => {
  const TIMES = [
    '1680000000',
    '2023-02-14 09:00:00',
    '14.02.2023',
    '14 Feb 2023',
    '"Feb 14, 2023 9:00 AM"',
  ];
  const NOTES = ['gift', 'paid the rent for May', 'Total', '"one, two\nand ""three""."', '5'];
  const ledgers = fc
    .record({
      unread: fc.subarray(['id', 'note', 'price']),
      signed: fc.boolean(),
      time: fc.constantFrom(...TIMES),
      type: fc.constantFrom('DEPOSIT', 'Withdrawal'),
      token: fc.constantFrom('BTC', 'eth', '1INCH', 'USD Coin'),
      amount: fc.constantFrom('0.25', '12', '"1,200.50"'),
      id: fc.constantFrom('1001', 'LQ7-ABC', '0xfe12'),
      note: fc.constantFrom(...NOTES),
      price: fc.constantFrom('30000', '0.5'),
    })
    .chain(({ unread, signed, ...cells }) => {
      const names = ['time', 'token', 'amount', ...(signed ? [] : ['type']), ...unread];
      return fc.shuffledSubarray(names, { minLength: names.length }).map((columns) => {
        const row = columns.map((name) => cells[name]);
        const top = `${columns}\n${row}\n${row}\n`;
        return { columns, row, top, line: top.split('\n').length, options: { signed } };
      });
    });
  const BATCHES = { cases: 90, batchSize: 30 };

  const isCutOff = async ({ columns, row, top, line, options }) => {
    // A row that is cut within its last cell has all its fields, and nothing shows the cut.
    const lastCell = String(row.slice(0, -1)).length + 1;
    for (let end = 1; end < lastCell + Number(!/^(id|note|price)$/.test(columns.at(-1))); end++) {
      const { fault } = await outcomeOf(top + String(row).slice(0, end), options);
      expect(fault?.line, top + String(row).slice(0, end)).to.equal(line);
    }
  };
  itInBatches('is an error if it is cut off', fc.asyncProperty(ledgers, isCutOff), BATCHES);

  const lacksCell = async ({ columns, row, top, line, options }) => {
    const at = columns.indexOf('time');
    const lost = columns.flatMap((name, column) =>
      /^(id|note|price)$/.test(name) ? [] : [row.toSpliced(column, 1)],
    );
    // In a ledger without types, nothing tells such a row from totals.
    const isLikeTotals = options.signed && row.includes('Total');
    for (const cells of isLikeTotals ? [] : [row.with(at, ''), row.with(at, 'n/a'), ...lost]) {
      for (const below of ['', 'This is not advice.\n', top]) {
        await expectBadRow(`${top}${cells}\n${below}`, line, options);
      }
    }
  };
  itInBatches('is an error if it lacks a cell', fc.asyncProperty(ledgers, lacksCell), BATCHES);
});
