import { balancesOf, file, ledger, run } from './support/cli.js';

const lines = (...rows) => `${rows.join('\n')}\n`;

const UNKNOWN = file(
  'unknown.csv',
  lines(
    'Date,Type,Currency,Amount,Quote Currency,Quote Amount,Fee,Fee Currency',
    '2023-01-02,deposit,EUR,500,,,,',
    '2023-01-03,buy,BTC,0.01,EUR,200,1,EUR',
    '2023-01-04,sell,BTC,0.004,EUR,90,0.5,EUR',
  ),
);

describe('an unknown export with a second side', () => {
  it.each([[[]], [['--signed']]])('is refused with %j, and a layout is advised', async (flags) => {
    const { status, stdout, stderr } = await run([UNKNOWN, ...flags]);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toContain('ledgerfold layout');
    expect(stderr).not.toContain('--signed');
  });

  it('gets a draft, which is read once its guesses are deleted', async () => {
    const { guesses, ...layout } = JSON.parse((await run(['layout', UNKNOWN])).stdout);
    expect(guesses.join('\n')).toContain('"Fee" is charged on top');
    const draft = file('draft.json', JSON.stringify({ guesses, ...layout }));
    const unfinished = await run([UNKNOWN, '--layout', draft]);
    expect([unfinished.status, unfinished.stdout]).toEqual([1, '']);
    expect(unfinished.stderr).toContain('guesses');

    const finished = file('finished.json', JSON.stringify(layout));
    expect(balancesOf(await run([UNKNOWN, '--layout', finished]))).toEqual({
      BTC: '0.006',
      EUR: '388.5',
    });
  });
});

describe('the layout command', () => {
  it('names the families, and prints the layout of each by its name', async () => {
    const names = (await run(['layout', '--list'])).stdout.trim().split('\n');
    expect(names).toEqual(expect.arrayContaining(['Kraken ledger', 'Crypto.com', 'Uphold']));
    expect(JSON.parse((await run(['layout', 'crypto-com'])).stdout).name).toBe('Crypto.com');
    const { status, stderr } = await run(['layout', 'Kraken']);
    expect(status).toBe(1);
    expect(stderr).toContain('"Kraken ledger", "Kraken trades"');
  });

  it('spells out the usual ledger, with no guesses', async () => {
    const usual = ledger('usual.csv', '2023-01-02,DEPOSIT,BTC,2', '2023-01-03,WITHDRAWAL,BTC,0.5');
    const layout = file('usual.json', (await run(['layout', usual])).stdout);
    expect(balancesOf(await run([usual, '--layout', layout]))).toEqual({ BTC: '1.5' });
  });

  it('prints the schema, and wants just one thing to print', async () => {
    const schema = JSON.parse((await run(['layout', '--schema'])).stdout);
    expect(schema.required).toContain('postings');
    for (const args of [[], [UNKNOWN, '--list']])
      expect((await run(['layout', ...args])).status).toBe(2);
  });
});
