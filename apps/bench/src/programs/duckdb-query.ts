/* Runs one statement, and prints its rows as text. */
import { connectToDuckDb } from './duckdb-connection.js';

const [folder, threads, sql] = process.argv.slice(2) as [string, string, string];
const connection = await connectToDuckDb(folder, Number(threads));
const rows = (await connection.runAndReadAll(sql)).getRowsJS();
console.log(JSON.stringify(rows.map((row) => row.map(String))));
