export { createSimdParser, parseSimd } from './simd-parser.js';
