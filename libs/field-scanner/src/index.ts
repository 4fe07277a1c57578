export { indexFields, skipLineBreaks, type BlockIndex, type FieldIndex } from './field-index.js';
export { fieldText } from './field-text.js';
export { createReferenceParser, IndexedRows } from './indexed-rows.js';
export { ScannedRows, type BlockSize, type RecordFields } from './scanned-rows.js';
