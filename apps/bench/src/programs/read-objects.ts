/* Reads a file as objects with one library, and touches every field. It prints what it has counted. */
import { createReadStream } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { chunksOf } from './chunks.js';
import { importProduct } from './product.js';
import { requirePeer } from './require-peer.js';

type Row = Record<string, string>;

interface Udsv {
  inferSchema(text: string): unknown;
  initParser(schema: unknown): {
    stringObjs: unknown;
    chunk(text: string, parse: unknown, onRow: (row: Row) => void): void;
    end(): void;
  };
}

/** uDSV is fastest with chunks of this size, read synchronously. */
const UDSV_CHUNK_SIZE = 32 * 1024;

const CR = 0x0d;

const [reader, file, peerFolder] = process.argv.slice(2) as [ObjectReader, string, string];
let rows = 0;
let characters = 0;

function touch(row: Row): void {
  rows++;
  for (const key in row) characters += row[key]!.length;
}

function readStream(parser: NodeJS.ReadWriteStream): Promise<void> {
  return new Promise((resolve, reject) => {
    createReadStream(file).pipe(parser).on('data', touch).on('end', resolve).on('error', reject);
  });
}

const READERS = {
  async ledgerfold(): Promise<void> {
    const { readCsv } = await importProduct();
    for await (const batch of readCsv(file).batches()) for (const row of batch) touch(row);
  },
  async 'ledgerfold, row by row'(): Promise<void> {
    for await (const row of (await importProduct()).readCsv(file)) touch(row);
  },
  async uDSV(): Promise<void> {
    const { inferSchema, initParser } = requirePeer(peerFolder, 'udsv') as Udsv;
    const decoder = new StringDecoder();
    let parser: ReturnType<Udsv['initParser']> | undefined;
    let carriageReturn = '';
    for (const chunk of chunksOf(file, UDSV_CHUNK_SIZE)) {
      // uDSV keeps the CR in a field if a chunk ends between it and its LF.
      const text =
        carriageReturn + decoder.write(chunk.at(-1) === CR ? chunk.subarray(0, -1) : chunk);
      carriageReturn = chunk.at(-1) === CR ? '\r' : '';
      parser ??= initParser(inferSchema(text));
      parser.chunk(text, parser.stringObjs, touch);
    }
    parser?.end();
  },
  async papaparse(): Promise<void> {
    const { default: Papa } = await import('papaparse');
    await new Promise((complete, error) =>
      Papa.parse<Row>(createReadStream(file, 'utf8'), {
        ...{ delimiter: ',', header: true, skipEmptyLines: true, complete, error },
        chunk: ({ data }) => data.forEach(touch),
      }),
    );
  },
  'csv-parse': async () => readStream((await import('csv-parse')).parse({ columns: true })),
  'csv-parser': async () => readStream((await import('csv-parser')).default()),
  'fast-csv': async () => readStream((await import('@fast-csv/parse')).parse({ headers: true })),
};

export type ObjectReader = keyof typeof READERS;

await READERS[reader]();
console.log(JSON.stringify({ rows, characters }));
