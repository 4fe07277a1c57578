import { connectToDuckDb } from './duckdb-connection.js';
import { job, typedColumns, type Schema } from './peer-job.js';
import { printBalances } from './print-balances.js';

const columns = typedColumns({
  integer: 'BIGINT',
  amount: job.exact ? `DECIMAL(18, ${job.decimals})` : 'DOUBLE',
  text: 'VARCHAR',
}).map(([name, type]) => `'${name}': '${type}'`);

/** ISO times in UTC sort as text, and DuckDB compares them faster than it converts them. */
function timeFilter(before: string): string {
  const isEpoch = job.columns[job.timeColumn] === 'integer';
  return `WHERE "${job.timeColumn}" < ${isEpoch ? Date.parse(before) / 1000 : `'${before}'`}`;
}

const rows = `
  read_csv($1, auto_detect = false, header = true, delim = '${job.delimiter}', quote = '"',
           escape = '"', decimal_separator = '${job.decimalMark}', columns = {${columns.join(', ')}})
  ${job.before === undefined ? '' : timeFilter(job.before)}`;

const QUERIES: Record<Schema['postings'], string> = {
  typed: `
    SELECT token, sum(CASE transaction_type WHEN 'DEPOSIT' THEN amount ELSE -amount END)::VARCHAR
    FROM ${rows} GROUP BY token`,
  fees: `SELECT asset, (sum(amount) - sum(fee))::VARCHAR FROM ${rows} GROUP BY asset`,
  // One pass that groups by all three tokens is faster than a pass or a row for each leg.
  trades: `
    WITH sums AS MATERIALIZED (
      SELECT sent_token, received_token, fee_token,
             sum(sent) AS sent, sum(received) AS received, sum(fee) AS fee
      FROM ${rows} GROUP BY ALL)
    SELECT token, sum(change)::VARCHAR
    FROM (SELECT sent_token AS token, -sent AS change FROM sums
          UNION ALL SELECT received_token, received FROM sums
          UNION ALL SELECT fee_token, -fee FROM sums)
    WHERE token IS NOT NULL GROUP BY token`,
  // These two know only the words that the generator writes, and look at each once for a group.
  'crypto-com': `
    WITH sums AS MATERIALIZED (
      SELECT token, to_token, kind IN ('crypto_exchange', 'viban_purchase') AS is_trade, kind,
             sum(amount) AS amount, sum(abs(amount)) AS size, sum(to_amount) AS to_amount
      FROM ${rows} GROUP BY token, to_token, kind)
    SELECT token, sum(change)::VARCHAR
    FROM (SELECT token, if(is_trade, -size, amount) AS change FROM sums
          WHERE kind <> 'crypto_earn_program_created'
          UNION ALL SELECT to_token, to_amount FROM sums WHERE is_trade)
    GROUP BY token`,
  'ledger-live': `
    WITH sums AS MATERIALIZED (
      SELECT token, type, status, sum(amount) AS amount, sum(fee) AS fee FROM ${rows} GROUP BY ALL)
    SELECT token, sum(CASE WHEN type IN ('IN', 'REWARD') THEN amount
                           WHEN type IN ('OUT', 'FEES') THEN -amount
                           WHEN type = 'APPROVE' THEN -fee END)::VARCHAR
    FROM sums WHERE status = 'Confirmed' GROUP BY token`,
};

const connection = await connectToDuckDb(job.folder, job.threads);
const answer = await connection.runAndReadAll(QUERIES[job.postings], [job.file]);
printBalances(answer.getRowsJS().map(([token, sum]) => [job.aliases?.[token!] ?? token!, sum!]));
