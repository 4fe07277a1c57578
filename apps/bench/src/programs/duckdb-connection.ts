import { requirePeer } from './require-peer.js';

interface Connection {
  runAndReadAll(sql: string, values?: string[]): Promise<{ getRowsJS(): string[][] }>;
}

interface DuckDb {
  DuckDBInstance: {
    create(path: string, options: object): Promise<{ connect(): Promise<Connection> }>;
  };
}

export async function connectToDuckDb(folder: string, threads: number): Promise<Connection> {
  const { DuckDBInstance } = requirePeer(folder, '@duckdb/node-api') as DuckDb;
  const database = await DuckDBInstance.create(':memory:', { threads: String(threads) });
  return database.connect();
}
