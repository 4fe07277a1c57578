export { createBufferParser, parseBuffer, type BufferParser } from './buffer-parser.js';
export type { FieldIndex } from './field-index.js';
export { fieldText } from './field-text.js';
export { IndexedRows, type BlockSize } from './indexed-rows.js';
