import { createReadStream } from 'node:fs';
import Papa from 'papaparse';
import { addRows, file, printSums } from './exact-sums.js';

// `chunk` gives rows in batches, which is faster than `step` or the duplex stream.
Papa.parse<string[]>(createReadStream(file, 'utf8'), {
  delimiter: ',',
  chunk: ({ data }) => addRows(data),
  complete: printSums,
  // PapaParse catches what `chunk` throws, and without this would drop it.
  error(error) {
    throw error;
  },
});
