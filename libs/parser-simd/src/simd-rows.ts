import type { ColumnDecoder, FieldSpans, KernelPlan, KernelResult } from '@ledgerfold/core';
import { fieldText, ScannedRows, type RecordFields } from '@ledgerfold/field-scanner';
import { TextColumns } from './columns/text-columns.js';
import type { Engine } from './engine.js';
import type { ScannedBlock, Scanner } from './scan/scanner.js';
import type { SampleRow } from './survey.js';

/** The rows of a block that the first pass has scanned. */
export class SimdRows extends ScannedRows {
  readonly #engine: Engine;
  #block: ScannedBlock;

  constructor(engine: Engine, block: ScannedBlock, firstLine: number) {
    super(block.bytes, engine.plain.dialect, firstLine, block);
    this.#engine = engine;
    this.#block = block;
  }

  /** The rows in which something follows a closing quote. The loop must not see them. */
  get irregular(): readonly number[] {
    return this.#block.irregular;
  }

  runKernel(plan: KernelPlan): KernelResult | undefined {
    this.#scanner();
    return this.#engine.kernelFor(plan)?.run(this);
  }

  override fieldSpans(width: number): FieldSpans | undefined {
    this.#scanner();
    return this.#engine.listSpans(this.#block, width) ?? super.fieldSpans(width);
  }

  columns(width: number): ColumnDecoder {
    return new TextColumns(this.#engine.plain.parse(this.bytes, 1)[0], width);
  }

  /** Some fields of a regular row. */
  textsOf(row: number, columns: readonly number[]): string[] {
    if (columns.length === 0) return [];
    const { origin, separators } = this.recordFields(row);
    return columns.map((column) => {
      const start = separators[column]! + 1 - origin;
      const end = separators[column + 1]! - origin;
      return fieldText(this.bytes, start, end, this.dialect) ?? '';
    });
  }

  /** Gives `undefined` for a row of another width. */
  sample(row: number, { width, leastWidth = width }: KernelPlan): SampleRow | undefined {
    const { origin, separators, last } = this.recordFields(row);
    if (last < leastWidth || last > width) return undefined;
    const columns = Array.from({ length: last }, (_, column) => column);
    const written = columns.map((column) =>
      this.bytes.subarray(separators[column]! + 1 - origin, separators[column + 1]! - origin),
    );
    return { written, texts: this.textsOf(row, columns) };
  }

  protected multiline(): Iterable<number> {
    return this.#scanner().multilineRows();
  }

  protected recordFields(row: number): RecordFields {
    return this.#scanner().fieldsOf(row);
  }

  /** A batch that waited in a stream's queue finds that the scanner has moved on. */
  #scanner(): Scanner {
    const { scanner } = this.#engine;
    if (!scanner.holds(this.#block)) this.#block = scanner.scan(this.bytes)!;
    return scanner;
  }
}
