import { parse } from '@fast-csv/parse';
import { addStreamedRows, printSums } from './exact-sums.js';

await addStreamedRows(parse(), (row: string[]) => row);
printSums();
