export { escapeRemedy } from './escape-remedy.js';
export { BLOCK_BYTES, LineStitcher } from './line-stitcher.js';
export { countLines } from './lines.js';
export { RowReader, type Stitcher } from './row-reader.js';
export { SeamStitcher } from './seam-stitcher.js';
export { SegmentStitcher, type Fragments } from './segment-stitcher.js';
export { parseRows, stitchLines } from './stages.js';
