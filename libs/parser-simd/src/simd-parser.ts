import type { Transform } from 'node:stream';
import { COMMA_SEPARATED, type CsvParser, type Dialect, type RowBatch } from '@ledgerfold/core';
import { parseRows } from '@ledgerfold/line-stitcher';
import { createBufferParser } from '@ledgerfold/parser-buffer';
import { TextColumns } from './columns/text-columns.js';
import { Engine } from './engine.js';
import { SimdRows } from './simd-rows.js';

export interface SimdOptions {
  /** Nothing is compiled for the first so many bytes, which are read sooner without. */
  readonly compileAfter?: number;
}

const USUAL_COMPILE_AFTER = 64 * 1024;

/** Blocks this many times smaller than that, such as seams and tiny files, never count. */
const NEGLIGIBLE_SHARE = 64;

const NO_WEBASSEMBLY = 'WebAssembly is not available here, so the slower buffer parser is used';

/**
 * The tuned parser. It runs no kernel on what is too small to be worth compiling for, a
 * record that is larger than a block, and a last one with no line break.
 */
export function createSimdParser(
  dialect: Dialect = COMMA_SEPARATED,
  options?: SimdOptions,
): CsvParser {
  const compileAfter = options?.compileAfter ?? USUAL_COMPILE_AFTER;
  const plain = createBufferParser(dialect);
  // Its memory is reserved only when it is needed, which for a parser of seams is never.
  let opened: { engine: Engine | undefined } | undefined;
  const open = (): Engine | undefined => (opened ??= { engine: Engine.create(plain) }).engine;
  let bytesSeen = 0;
  return {
    dialect,
    get input() {
      return open()?.scanner.input;
    },
    get note() {
      return open() ? undefined : NO_WEBASSEMBLY;
    },
    parse(records, firstLine) {
      const counts = records.length * NEGLIGIBLE_SHARE >= compileAfter;
      const engine = counts && (bytesSeen += records.length) >= compileAfter ? open() : undefined;
      const block = engine?.scanner.scan(records);
      if (block) return [new SimdRows(engine!, block, firstLine)];
      const [rows] = plain.parse(records, firstLine);
      return [opened && !opened.engine ? rows : uncompiled(rows)];
    },
  };
}

/** The buffer parser's rows, with this parser's column decoder and no kernel for any plan. */
function uncompiled(rows: RowBatch): RowBatch {
  const { length, nextLine, dialect } = rows;
  return {
    ...{ length, nextLine, dialect },
    row: (row) => rows.row(row),
    locate: (row) => rows.locate(row),
    multilineRows: (leastDelimiters) => rows.multilineRows!(leastDelimiters),
    fieldSpans: (width) => rows.fieldSpans!(width),
    columns: (width) => new TextColumns(rows, width),
    runKernel: () => undefined,
  };
}

/** A stream stage: byte chunks in, `RowBatch`es out. */
export function parseSimd(dialect?: Dialect, options?: SimdOptions): Transform {
  return parseRows(createSimdParser(dialect, options));
}
