export { assertDistinct } from './assert-distinct.js';
export {
  openCsv,
  type CsvInput,
  type FileData,
  type OpenOptions,
  type StreamData,
} from './open-csv.js';
