import { job, loadLibrary, typedColumns } from './peer-job.js';
import { printBalances } from './print-balances.js';

interface Chdb {
  queryBind(sql: string, values: object, format: string): string;
}

const columns = typedColumns({
  integer: 'Int64',
  amount: `Decimal(${job.decimals > 9 ? 38 : 18}, ${job.decimals})`,
  text: 'String',
}).map((column) => column.join(' '));

const sql = `
  SELECT token, toString(sum(if(transaction_type = 'DEPOSIT', amount, -amount)))
  FROM file({file:String}, CSVWithNames, '${columns.join(', ')}')
  GROUP BY token
  SETTINGS max_threads = ${job.threads}, max_parsing_threads = ${job.threads}`;

const answer = (loadLibrary() as Chdb).queryBind(sql, { file: job.file }, 'JSONCompact');
printBalances(JSON.parse(answer).data);
