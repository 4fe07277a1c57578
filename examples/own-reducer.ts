import { reduceCsv } from 'ledgerfold/pipeline';
import type { Sums } from './cents-by-city.js';

const reducer = new URL('./cents-by-city.js', import.meta.url);
const sums = await reduceCsv<Sums>('sales.csv', { reducer, parser: 'papaparse', workers: 2 });

console.log(sums); // => Map(2) { 'Lisbon' => 500n, 'Oslo' => 400n }
