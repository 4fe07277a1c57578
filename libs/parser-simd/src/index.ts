export { createSimdParser, parseSimd, type SimdOptions } from './simd-parser.js';
