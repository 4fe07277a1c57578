import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folder, ledger, run } from './support/cli.js';
import { onTerminal, terminalTest } from './support/terminal.js';

test.concurrent(
  'CSV output holds no live formula, and a negative balance stays a number',
  async () => {
    const rows = ['=1+1', '+A', '-A', '@A', '"A,=B"'].map(
      (token) => `1571967208,WITHDRAW,${token},1`,
    );
    const name = ledger('formulas.csv', ...rows, '=A1');
    const flags = ['--format', 'csv', '--on-error', 'skip', '--rejects', 'rejects.csv'];
    expect((await run([name, ...flags])).stdout).toBe(`token,balance,USD
'+A,-1,
'-A,-1,
'=1+1,-1,
'@A,-1,
"A,=B",-1,
`);
    expect(readFileSync(join(folder, 'rejects.csv'), 'utf8')).toMatch(/,'=A1\n$/);
  },
);

describe('control sequences', () => {
  /** One that sets the window's title, and one in its 8-bit form. */
  const CONTROLS = '\x1b]0;X\x07\x9b1;1H';
  const SHOWN = '\\u001b]0;X\\u0007\\u009b1;1H';
  const TOKEN = ledger('token.csv', `1571967208,DEPOSIT,A${CONTROLS},1`);
  const PLAIN = ledger('plain.csv', '1571967208,DEPOSIT,A,1');
  const BAD_ROW = ledger('row.csv', '1571967208,DEPOSIT,A,1', `1571967208,${CONTROLS},A,1`);

  terminalTest.each([
    ['a table', [PLAIN, '-t', `A${CONTROLS}`]],
    ['CSV', [PLAIN, '-t', `A${CONTROLS}`, '--format', 'csv']],
    ["a token's error", [TOKEN]],
    ['rows', ['rows', TOKEN]],
    ['an error', [BAD_ROW]],
    ['rejects', [BAD_ROW, '--on-error', 'skip', '--rejects', '/dev/tty']],
    ['a path', [`absent${CONTROLS}`]],
    ['a flag', [TOKEN, `--${CONTROLS}`]],
  ])('reach a terminal as text in %s', async (_, args) => {
    const screen = await onTerminal(args);
    expect(screen).toContain(SHOWN);
    for (const control of ['\x1b]', '\x07', '\x9b']) expect(screen).not.toContain(control);
  });

  test.concurrent('are escaped in JSON, which loses none of them', async () => {
    const result = await run(['rows', TOKEN]);
    expect(result.stdout).toContain(SHOWN);
    expect(JSON.parse(result.stdout).token).toBe(`A${CONTROLS}`);
  });
});
