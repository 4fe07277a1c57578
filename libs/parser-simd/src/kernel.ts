import { BYTE, type Dialect, type ParserInput } from '@ledgerfold/core';
import { countLines } from '@ledgerfold/line-stitcher';
import { fieldText, type BlockSize, type FieldIndex } from '@ledgerfold/parser-buffer';
import { SimdColumns } from './simd-columns.js';
import { instantiate, type KernelExports } from './wasm.js';

/** One instance of the WebAssembly module. It holds the index and the columns of one block. */
export class Kernel {
  readonly input: ParserInput;
  readonly columns: SimdColumns;
  readonly #dialect: Dialect;
  readonly #wasm: KernelExports;
  readonly #memory: Buffer;
  readonly #separators: Int32Array;
  readonly #firstFields: Int32Array;
  #loaded: BlockSize | undefined;
  #origin = 0;
  #fieldIndex: FieldIndex | undefined;

  constructor(dialect: Dialect) {
    const wasm = instantiate({
      encode: (dictionary, start, end) => {
        const text = fieldText(this.#memory, start, end, dialect);
        return text === undefined ? 0 : this.columns.encode(dictionary, text);
      },
    });
    const { buffer } = wasm.memory;
    this.#dialect = dialect;
    this.#wasm = wasm;
    this.#memory = Buffer.from(buffer);
    this.#separators = new Int32Array(buffer, wasm.SEPARATORS.value);
    this.#firstFields = new Int32Array(buffer, wasm.FIRST_FIELDS.value);
    this.input = {
      memory: Buffer.from(buffer, wasm.INPUT.value, wasm.MAX_BLOCK_BYTES.value),
      blockBytes: wasm.MAX_BLOCK_BYTES.value,
    };
    this.columns = new SimdColumns(wasm);
  }

  /** Whether a block that `load` took is still the one in the kernel. */
  holds(block: BlockSize): boolean {
    return block === this.#loaded;
  }

  /** Indexes a block in place of the last. Gives `undefined` for one that the kernel cannot take. */
  load(block: Buffer): BlockSize | undefined {
    const wasm = this.#wasm;
    const last = block[block.length - 1];
    if (block.length > this.input.blockBytes || (last !== BYTE.lf && last !== BYTE.cr)) {
      return undefined;
    }
    const { delimiter, padded = false } = this.#dialect;
    this.#origin = this.#addressOf(block);
    const rows = wasm.indexBlock(this.#origin, block.length, delimiter.charCodeAt(0), padded);
    const lines = wasm.hasLoneCr.value ? countLines(block) : wasm.lineFeeds.value;
    this.#fieldIndex = undefined;
    return (this.#loaded = rows < 0 ? undefined : { rows, lines });
  }

  /** Of the loaded block. Made on demand, since a block that is all decoded needs none. */
  fieldIndex(): FieldIndex {
    if (!this.#fieldIndex) {
      this.#wasm.listRecords();
      this.#fieldIndex = {
        origin: this.#origin,
        separators: this.#separators,
        firstFields: this.#firstFields,
      };
    }
    return this.#fieldIndex;
  }

  #addressOf(block: Buffer): number {
    if (block.buffer === this.#memory.buffer) return block.byteOffset;
    const scratch = this.#wasm.SCRATCH.value;
    this.#memory.set(block, scratch);
    return scratch;
  }
}
