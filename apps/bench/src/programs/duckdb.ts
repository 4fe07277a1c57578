import { job, loadLibrary, printBalances, typedColumns } from './peer-job.js';

interface Connection {
  runAndReadAll(sql: string, values: string[]): Promise<{ getRowsJS(): [string, string][] }>;
}

interface DuckDb {
  DuckDBInstance: {
    create(path: string, options: object): Promise<{ connect(): Promise<Connection> }>;
  };
}

const columns = typedColumns({
  integer: 'BIGINT',
  instant: 'TIMESTAMP',
  amount: job.exact ? `DECIMAL(18, ${job.decimals})` : 'DOUBLE',
  text: 'VARCHAR',
}).map(([name, type]) => `'${name}': '${type}'`);

const sql = `
  SELECT token, sum(CASE transaction_type WHEN 'DEPOSIT' THEN amount ELSE -amount END)::VARCHAR
  FROM read_csv($1, auto_detect = false, header = true, delim = ',', quote = '"', escape = '"',
                columns = {${columns.join(', ')}})
  ${job.before === undefined ? '' : `WHERE timestamp < ${job.before}`}
  GROUP BY token`;

const { DuckDBInstance } = loadLibrary() as DuckDb;
const database = await DuckDBInstance.create(':memory:', { threads: String(job.threads) });
const connection = await database.connect();
printBalances((await connection.runAndReadAll(sql, [job.file])).getRowsJS());
