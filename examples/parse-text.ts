import { LedgerfoldError, parseCsv } from 'ledgerfold';

console.log(parseCsv('a,b\n1,2\n')); // => [ { a: '1', b: '2' } ]

try {
  parseCsv('a,b\n1,2\n3\n');
} catch (error) {
  if (!(error instanceof LedgerfoldError)) throw error;
  console.log(error.code, error.fault.line); // => ROW_FIELD_COUNT 3
}
