import { expect } from 'chai';
import { faultOf, H, ledgerWith, read } from './support.js';

const ROW = '1680000000,DEPOSIT,BTC,1';
const linesOf = (notices) => notices.map((notice) => Number(/^line (\d+)/.exec(notice)?.[1]));

describe('a quoted field', () => {
  const hiding = {
    'whole rows': `${H},note\n${ROW},"cold\n${ROW},top up\n${ROW},for the 27"\n${ROW},\n`,
    'the next row, with CRLF': `${H},note\r\n${ROW},"cold\r\n${ROW},27"\r\n`,
    'a row without its last cell': `${H},note\n${ROW},"see\n${ROW}\nend"\n`,
    'half of each of two rows': `token,note,amount,type,time\nBTC,"a,1,DEPOSIT,1680000000\nBTC,27",2,DEPOSIT,1680000000\n`,
    'a row, from the first column': `note;${H}\n"a;${ROW}\n27";${ROW}\n`.replaceAll(',', ';'),
  };
  for (const [what, text] of Object.entries(hiding)) {
    it(`gets a warning if it holds ${what}`, async () => {
      const { notices, counts } = await read(text);
      expect(notices).to.have.length(1);
      expect(notices[0]).to.match(/^line 2: a quoted field holds .* stray quote/);
      expect(counts.rejected).to.equal(0);
    });
  }

  it('gets a warning in the header, or in a title', async () => {
    for (const text of [`${H},"note\n${ROW},5"\n${ROW},\n`, `"Mine\n${ROW},5"\n${H}\n${ROW}\n`]) {
      expect((await read(text)).warnings.join()).to.contain('line 1: a quoted field holds');
    }
  });

  it('gets none for a note of several lines', async () => {
    for (const note of ['a\nb', 'a, b, c, d\ne, f, g, h, i', `${ROW},x`]) {
      expect((await read(`${H},note\n${ROW},"${note}"\n`)).notices).to.eql([]);
      expect((await read(`note,${H}\n"${note}",${ROW}\n`)).notices).to.eql([]);
    }
  });

  it('is warned of for the first three rows alone', async () => {
    const { notices, balances } = await read(`${H},note\n${`${ROW},"\n${ROW},"\n`.repeat(9)}`);
    expect(linesOf(notices)).to.eql([2, 4, 6, NaN]);
    expect(balances).to.eql({ BTC: '9' });
  });
});

describe('skipping bad rows', () => {
  it('tells the lines of a long one', async () => {
    const text = `${H}\n${ROW}\n1,"DEPOSIT,BTC,1\n${`${ROW}\n`.repeat(100)}1,DEPOSIT",BTC,1\n`;
    const { notices, counts } = await read(text, { skip: true });
    expect(counts.rejected).to.equal(1);
    expect(notices.join()).to.contain('line 3: this skipped row takes 102 lines');
  });

  it('fails if there are no others', async () => {
    const fault = await faultOf(`${H}\n\n# a note\n${ROW}x\n${H}\n${ROW}y\n`, { skip: true });
    expect(fault).to.include({ code: 'CSV_EVERY_ROW_BAD', line: 4 });
    expect(fault.reason).to.contain('"1x" is not an amount');
  });
});

describe('a row above the header', () => {
  const warningsOf = async (title) => (await read(`Export\n${title}\n${H}\n${ROW}\n`)).warnings;

  for (const title of ['Opening,,ETH,5', 'Carried over,0.25', 'Held: 5 BTC', 'Balance,ETH,12']) {
    it(`gets a warning if it is ${title}`, async () => {
      expect(linesOf(await warningsOf(title))).to.eql([2]);
    });
  }

  it('gets none if it holds no amount', async () => {
    for (const title of [
      'UID,123456',
      'From 01.01.2023 to 31.12.2023',
      'Statement 2023',
      'Period,01.2020',
    ]) {
      expect(await warningsOf(title), title).to.eql([]);
    }
  });
});

describe('a line that begins with #', () => {
  it('is not counted, and is told, whatever the first column holds', async () => {
    for (const text of [
      `id,${H}\n1,${ROW}\n# 2,${ROW}\n`,
      `id,${H}\n1,${ROW}\n  # 2,${ROW}\n`,
      `id,${H}\n1,${ROW}\n${' '.repeat(20)}##2,${ROW}\n`,
      `${H}\n${ROW}\n# moved to,"Nano" model\n`,
      'token,amount,type,time\nBTC,1,DEPOSIT,1680000000\n #ETH,1,DEPOSIT,1680000000\n',
      `${H}\n${ROW}\n#${ROW}\n`,
      `${H}\n${ROW}\n#moved to a new wallet\n`,
      'token,amount,type,time\nBTC,1,DEPOSIT,1680000000\n#ETH,1,DEPOSIT,1680000000\n',
    ]) {
      const { balances, counts, notices } = await read(text);
      expect({ balances, rows: counts.rows }).to.eql({ balances: { BTC: '1' }, rows: 1 });
      expect(linesOf(notices)).to.eql([3]);
    }
  });

  it('is no evidence for how the other rows are written', async () => {
    const text = `${H}\n${ROW}.250\n#1,DEPOSIT,BTC,"0,5"\n#1,DEPOSIT,BTC,"0,7"\n`;
    expect((await read(text)).balances).to.eql({ BTC: '1.25' });
  });

  it('is a bad row if it may be a transaction, or is a damaged one', async () => {
    expect(await faultOf(`id,${H}\n1,${ROW}\n#2,${ROW}\n`)).to.include({
      code: 'ROW_COMMENTED_OUT',
      line: 3,
    });
    for (const time of ['#N/A', '#VALUE!', '#####']) {
      expect(await faultOf(ledgerWith('time', [time]))).to.include({ code: 'ROW_BAD_TIME' });
    }
  });

  it('counts if the # is in quotes, or most rows have one', async () => {
    const quoted = await read(`tag,${H}\na,${ROW}\n"#gift",${ROW}\n`);
    expect(quoted).to.deep.include({ balances: { BTC: '2' }, notices: [] });
    const orders = `order,${H}\n#1001,${ROW}\n#1002,${ROW}\n`;
    expect(await read(orders)).to.deep.include({ balances: { BTC: '2' }, warnings: [] });
    expect((await read(`${orders}refund,${ROW}\n`)).warnings.join()).to.contain('most rows begin');
  });

  it('is a comment among order numbers if a space or another # follows', async () => {
    const orders = ['#1', '#2', '#3', '# #4', '##5'].map((id) => `${id},${ROW}\n`).join('');
    const { balances, notices } = await read(`order,${H}\n${orders}`);
    expect({ balances, lines: linesOf(notices) }).to.eql({ balances: { BTC: '3' }, lines: [5, 6] });
  });

  it('is a bad row if a quote in it takes in other lines', async () => {
    const fault = await faultOf(`${H},note\n${ROW},\n# sold,"see mail\n${ROW},5"\n`);
    expect(fault).to.include({ code: 'ROW_FIELD_COUNT', line: 3 });
  });

  it('may be the header, once or again', async () => {
    const result = await read(`# ${H}\n${ROW}\n# ${H}\n${ROW}\n`);
    expect(result).to.deep.include({ balances: { BTC: '2' }, notices: [] });
  });
});

describe('a token', () => {
  it('with a control character in it makes a bad row', async () => {
    for (const token of ['B\tTC', 'BTC\x1b[0m', '\x7fBTC', 'BTC\x9b']) {
      expect(await faultOf(ledgerWith('token', ['BTC', token]))).to.include({
        code: 'ROW_BAD_TOKEN',
        line: 3,
      });
    }
    expect((await read(ledgerWith('token', ['BTC', 'BTC\t']))).balances).to.eql({ BTC: '2' });
  });
});

describe('a status', () => {
  const withStatuses = (name, words) =>
    `${H},${name}\n${words.map((word) => `${ROW},${word}\n`).join('')}`;

  it('leaves out the rows that failed', async () => {
    const words = ['Completed', 'failed', ' Cancelled', 'CANCELED', 'Rejected', '', 'success'];
    for (const name of ['status', 'State', 'Tx Status']) {
      const { balances, counts, warnings, notices } = await read(withStatuses(name, words));
      expect({ balances, counts }).to.eql({
        balances: { BTC: '3' },
        counts: { rows: 7, leftOut: 4, rejected: 0 },
      });
      expect([...warnings, ...notices]).to.eql([]);
    }
  });

  it('that is unknown counts, with one warning, wherever it first comes', async () => {
    const text = withStatuses('status', ['Pending', 'ok', 'pending', 'Bounced', 'Bounced']);
    const { balances, warnings, notices } = await read(text, { sampled: 2 });
    expect(balances).to.eql({ BTC: '5' });
    expect(
      [...warnings, ...notices].map((text) => /^line \d+: the status "\w+"/.exec(text)[0]),
    ).to.eql(['line 2: the status "PENDING"', 'line 5: the status "BOUNCED"']);
  });
});
