export { openWorkbook, type Sheet, type WorkbookOptions } from './open-workbook.js';
export type { WorkbookParts } from './parts.js';
