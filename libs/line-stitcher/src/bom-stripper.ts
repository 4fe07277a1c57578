const BOM = Buffer.from('\ufeff');

/** Drops a UTF-8 byte-order mark from the start of a stream, however its chunks are cut. */
export class BomStripper {
  /** The first bytes, held until there are enough to check for a mark; then `undefined`. */
  #start: Buffer | undefined = Buffer.alloc(0);

  push(chunk: Buffer): Buffer {
    if (!this.#start) return chunk;
    const bytes = Buffer.concat([this.#start, chunk]);
    if (bytes.length < BOM.length) {
      this.#start = bytes;
      return Buffer.alloc(0);
    }
    this.#start = undefined;
    return bytes.subarray(BOM.equals(bytes.subarray(0, BOM.length)) ? BOM.length : 0);
  }

  end(): Buffer {
    return this.#start ?? Buffer.alloc(0);
  }
}
