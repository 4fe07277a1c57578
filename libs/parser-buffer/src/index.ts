export { fieldText, IndexedRows, type BlockSize, type FieldIndex } from '@ledgerfold/field-scanner';
export { createBufferParser, parseBuffer, type BufferParser } from './buffer-parser.js';
