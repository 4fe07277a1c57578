export { assertDistinct } from './assert-distinct.js';
export { findFiles, type FoundFile, type FoundFiles } from './find-files.js';
export { identityOf } from './identity.js';
export { locatorOf, type Locator } from './locator.js';
export { openCsv } from './open-csv.js';
export { openCsvSync, type WholeCsv } from './open-csv-sync.js';
export type { CsvInput, FileData, OpenOptions, StreamData } from './open-table.js';
export { openTables, type TablesOptions } from './open-tables.js';
export type { Source } from './sources.js';
