/** A list of 32-bit integers that grows at its end. Unlike an array, it makes little garbage. */
export class IntList {
  length = 0;
  #values = new Int32Array(16_384);

  push(value: number): void {
    if (this.length === this.#values.length) this.#grow();
    this.#values[this.length++] = value;
  }

  /** Hands over a copy of its values, and starts afresh. */
  take(): Int32Array {
    const values = this.#values.slice(0, this.length);
    this.length = 0;
    return values;
  }

  #grow(): void {
    const longer = new Int32Array(2 * this.length);
    longer.set(this.#values);
    this.#values = longer;
  }
}
