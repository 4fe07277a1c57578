export { assertUnchanged, fileVersion, type FileVersion } from './file-version.js';
export { readRange, type RangeOptions } from './read-range.js';
export { splitRange, type ByteRange, type SplitOptions } from './split.js';
export { readSegments, splitSegments, type Segment } from './stages.js';
