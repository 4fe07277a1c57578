import { chunksOf } from './chunks.js';
import { FloatBalances } from './float-balances.js';
import { job, loadLibrary } from './peer-job.js';
import { printBalances } from './print-balances.js';

type Row = Record<'transaction_type' | 'token' | 'amount', string>;

interface FastCsvParser {
  CsvParser: new () => { push(chunk: Buffer): Row[]; flush(): Row[] };
}

const CHUNK_SIZE = 32 * 1024;

// The native class gives rows in batches, which spares the stream's event for each.
const parser = new (loadLibrary() as FastCsvParser).CsvParser();
const balances = new FloatBalances();

function addAll(rows: Row[]): void {
  for (const row of rows) balances.add(row.transaction_type, row.token, row.amount);
}

for (const chunk of chunksOf(job.file, CHUNK_SIZE)) addAll(parser.push(chunk));
addAll(parser.flush());
printBalances(balances.entries());
