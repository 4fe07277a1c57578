export { createBufferParser, parseBuffer, type BufferParser } from './buffer-parser.js';
export type { FieldIndex } from './field-index.js';
export { fieldText } from './field-text.js';
export { IndexedRows } from './indexed-rows.js';
