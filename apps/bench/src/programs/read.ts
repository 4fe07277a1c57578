// Reads a file, does nothing with it, and prints how many bytes it had.
import { countBytes } from './chunks.js';

const [file, size] = process.argv.slice(2);
console.log(String(countBytes(file!, Number(size))));
