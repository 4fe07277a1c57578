import fc from 'fast-check';

export const SEEDED = { seed: 20_191_025 };

/** Any text from the pieces that matter to CSV, well formed or not. */
export const csvText = fc
  .array(
    fc.constantFrom(
      'a',
      'bc',
      'é€',
      ' ',
      ',',
      ',',
      '"',
      '""',
      ',"',
      '",',
      '"\n',
      '\n',
      '\r\n',
      '\r',
      'x'.repeat(29),
    ),
    { maxLength: 80, size: 'max' },
  )
  .map((pieces) => pieces.join(''));

export const cuts = fc.array(fc.nat(), { maxLength: 30, size: 'max' });

/** Cuts bytes at each of `positions`, taken modulo their length. */
export function cutAt(bytes, positions) {
  const bounds = [0, ...positions.map((at) => at % (bytes.length + 1)), bytes.length].sort(
    (a, b) => a - b,
  );
  return bounds.slice(1).map((end, at) => bytes.subarray(bounds[at], end));
}

const digits = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength, size: 'max' });

const amount = fc.oneof(
  fc.tuple(digits(1, 2), digits(4, 8)).map((parts) => parts.join('.')),
  fc.tuple(digits(1, 26), digits(4, 26)).map((parts) => parts.join('.')),
  digits(1, 24),
);

/** As they are written in the file. */
const note = fc.constantFrom(
  '',
  'plain',
  '5" disk',
  'two "" stray',
  'naïve €5 😀',
  '"a, b"',
  '"say ""hi"""',
  '""',
  '"\n"',
  '"\r\n\r\n"',
  '"paid\n1571967208,DEPOSIT,BTC,1000,\n1571967208,DEPOSIT,BTC,1000,x"',
  '"\n,1571967208,DEPOSIT,BTC,1000\n"',
);

const quotable = (field) =>
  fc.tuple(field, fc.nat(3)).map(([text, choice]) => (choice === 0 ? `"${text}"` : text));

const row = fc.record({
  timestamp: quotable(fc.integer({ min: 1e9, max: 1.6e9 }).map(String)),
  transaction_type: quotable(fc.constantFrom('DEPOSIT', 'WITHDRAWAL', 'deposit')),
  token: quotable(
    fc.constantFrom('BTC', 'btc', 'ETH', 'ÐOGE€', '0XA0B86991C6218B36C1D19D4A2E9EB0CE3606EB48'),
  ),
  amount: quotable(amount),
  note,
});

const COLUMNS = ['timestamp', 'transaction_type', 'token', 'amount', 'note'];

/** A valid ledger with all that makes one hard to cut. */
export const ledgerText = fc
  .record({
    columns: fc.oneof(
      fc.constant(COLUMNS),
      fc.shuffledSubarray(COLUMNS, { minLength: COLUMNS.length }),
    ),
    rows: fc.array(fc.tuple(fc.constantFrom('\n', '\n', '\r\n', '\n\n'), row), {
      maxLength: 25,
      size: 'max',
    }),
    ending: fc.constantFrom('', '\n', '\r\n'),
  })
  .map(({ columns, rows, ending }) => {
    const lines = rows.map(
      ([lineBreak, fields]) => lineBreak + columns.map((name) => fields[name]).join(','),
    );
    return columns.join(',') + lines.join('') + ending;
  });
