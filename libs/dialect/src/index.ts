export { escapeRemedy } from '@ledgerfold/line-stitcher';
export { detectEncoding, type Encoding } from './encoding.js';
export { withDoubledQuotes } from './escape.js';
export type { Recognise } from './find-header.js';
export { findTable, type Table, type TableOptions } from './find-table.js';
export type { Head } from './records.js';
export type { SampleRow } from './sample.js';
export { TableRows } from './table-rows.js';
