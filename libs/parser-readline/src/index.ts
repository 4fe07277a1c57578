export { createReadlineParser, parseReadline } from './readline-parser.js';
