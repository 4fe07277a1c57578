import { assertWithin } from './errors.js';
import type { WorkbookParts } from './parts.js';
import { StringCollector } from './text.js';
import { parsePart } from './xml.js';

const BLOCK_STRINGS = 256;

/**
 * The strings that cells refer to by index. They are joined in blocks, which takes less memory than
 * separate strings do, and frees the XML that they were sliced from.
 */
export class SharedStrings {
  readonly #blocks: { text: string; ends: Uint32Array }[] = [];
  #latest: string[] = [];
  #bytes = 0;

  add(text: string): void {
    assertWithin('sharedBytes', (this.#bytes += Buffer.byteLength(text)));
    assertWithin('sharedStrings', this.#blocks.length * BLOCK_STRINGS + this.#latest.push(text));
    if (this.#latest.length < BLOCK_STRINGS) return;
    let end = 0;
    const ends = Uint32Array.from(this.#latest.map(({ length }) => (end += length)));
    this.#blocks.push({ text: this.#latest.join(''), ends });
    this.#latest = [];
  }

  get(index: number): string | undefined {
    const block = this.#blocks[Math.floor(index / BLOCK_STRINGS)];
    if (!block) return this.#latest[index - this.#blocks.length * BLOCK_STRINGS];
    const at = index % BLOCK_STRINGS;
    return block.text.slice(at === 0 ? 0 : block.ends[at - 1], block.ends[at]);
  }
}

export async function readSharedStrings(
  parts: WorkbookParts,
  part: string | undefined,
): Promise<SharedStrings> {
  const strings = new SharedStrings();
  if (part === undefined) return strings;
  const collector = new StringCollector();
  await parsePart(parts, part, {
    open(name, attributes) {
      if (name === 'sst') assertWithin('sharedStrings', Number(attributes().uniqueCount));
    },
    text: (text, element, parent) => collector.add(text, element, parent),
    close(name) {
      if (name === 't') collector.endRun();
      else if (name === 'si') strings.add(collector.take());
    },
  });
  return strings;
}
