import csvParser from 'csv-parser';
import { addStreamedRows, printSums } from './exact-sums.js';

// Rows as objects, its default, are faster than `headers: false`.
await addStreamedRows(csvParser(), (row: Record<string, string>) => Object.values(row));
printSums();
