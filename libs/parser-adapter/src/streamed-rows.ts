import type { Duplex } from 'node:stream';

/** Writes `text` to a parsing stream and collects its rows by events: iterating is far slower. */
export function streamedRows<Row>(parser: Duplex, text: string | Buffer): Promise<Row[]> {
  return new Promise((resolve, reject) => {
    const rows: Row[] = [];
    parser
      .on('data', (row: Row) => rows.push(row))
      .on('end', () => resolve(rows))
      .on('error', reject)
      .end(text);
  });
}
