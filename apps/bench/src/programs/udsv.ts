import { StringDecoder } from 'node:string_decoder';
import { chunksOf } from './chunks.js';
import { FloatBalances } from './float-balances.js';
import { job, loadLibrary } from './peer-job.js';
import { printBalances } from './print-balances.js';

interface Parser {
  stringArrs: unknown;
  chunk(text: string, parse: unknown, onRow: (row: string[]) => void): void;
  end(): void;
}

interface Udsv {
  inferSchema(text: string): unknown;
  initParser(schema: unknown): Parser;
}

const CHUNK_SIZE = 32 * 1024;

const { inferSchema, initParser } = loadLibrary() as Udsv;
const names = Object.keys(job.columns);
const type = names.indexOf('transaction_type');
const token = names.indexOf('token');
const amount = names.indexOf('amount');
const balances = new FloatBalances();
const decoder = new StringDecoder();
let parser: Parser | undefined;

function onRow(row: string[]): void {
  balances.add(row[type]!, row[token]!, row[amount]!);
}

for (const chunk of chunksOf(job.file, CHUNK_SIZE)) {
  const text = decoder.write(chunk);
  parser ??= initParser(inferSchema(text));
  parser.chunk(text, parser.stringArrs, onRow);
}
parser?.end();
printBalances(balances.entries());
