/** Encodes a text that comes in parts, which may divide a surrogate pair. */
export class Utf8Encoder {
  #highSurrogate = '';

  write(part: string): Buffer {
    const text = this.#highSurrogate + part;
    this.#highSurrogate = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    return Buffer.from(text.slice(0, text.length - this.#highSurrogate.length));
  }

  end(lastPart = ''): Buffer {
    return Buffer.from(this.#highSurrogate + lastPart);
  }
}
