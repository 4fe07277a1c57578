/* Streams a part through saxen, and adds what that leaves to its caller: references, line ends and limits. */
import { quoted } from '@ledgerfold/core';
import { Parser } from 'saxen';
import { decode } from './decode.js';
import { assertWithin, damaged } from './errors.js';
import type { WorkbookParts } from './parts.js';

/** Values are as written: pass one that holds free text to `decodeReferences`. */
export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Elements are named without their prefix, so the usual and the Strict namespaces read alike. */
export interface XmlHandler {
  open(name: string, attributes: () => Attributes, parent: string): void;
  text?(text: string, element: string, parent: string): void;
  close?(name: string, parent: string): void;
}

const REFERENCE = /&(?:#(\d+)|#x([\da-fA-F]+)|(amp|lt|gt|quot|apos));/g;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const LAST_CODE_POINT = 0x10ffff;

export async function parsePart(
  parts: WorkbookParts,
  part: string,
  handler: XmlHandler,
): Promise<void> {
  const steps = parseInSteps(parts, part, handler);
  while (!(await steps.next()).done);
}

/** Pauses after each piece of the part, so that the caller can take what the handler collected. */
export async function* parseInSteps(
  parts: WorkbookParts,
  part: string,
  handler: XmlHandler,
): AsyncGenerator<void> {
  if (!parts.has(part)) throw damaged(`its part ${quoted(part)} is missing`);
  const parser = new XmlParser(part, handler);
  for await (const text of decode(parts.read(part))) yield parser.write(text);
  yield parser.end();
}

/** Replaces character references and XML's own five entities. No other entity is ever expanded. */
export function decodeReferences(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(REFERENCE, (match, decimal?: string, hex?: string, name?: string) => {
    if (name) return ENTITIES[name]!;
    const code = Number(decimal ?? `0x${hex}`);
    return code > LAST_CODE_POINT ? match : String.fromCodePoint(code);
  });
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}

class XmlParser {
  readonly #parser = new Parser();
  /** The last tag, held back because saxen misreads one that is cut after a `>` in an attribute. */
  #held = '';
  #charactersSinceTag = 0;

  constructor(part: string, handler: XmlHandler) {
    const path = [''];
    const fail = ({ message }: Error): never => {
      throw damaged(`its part ${quoted(part)} is not valid XML (${message})`);
    };
    const onText = (text: string): void => handler.text?.(text, path.at(-1)!, path.at(-2)!);
    this.#parser
      .on('openTag', (tag, attributes) => {
        const name = localName(tag);
        this.#charactersSinceTag = 0;
        assertWithin('depth', path.length);
        handler.open(name, attributes, path.at(-1)!);
        path.push(name);
      })
      .on('closeTag', () => {
        const name = path.pop()!;
        handler.close?.(name, path.at(-1)!);
      })
      .on('text', (text) => onText(decodeReferences(withLineFeeds(text))))
      .on('cdata', (text) => onText(withLineFeeds(text)))
      .on('attention', () => {
        throw damaged(`its part ${quoted(part)} declares a document type, which xlsx forbids`);
      })
      .on('error', fail)
      .on('warn', fail);
  }

  write(text: string): void {
    this.#charactersSinceTag += text.length;
    assertWithin('runCharacters', this.#charactersSinceTag);
    const cut = text.lastIndexOf('<');
    if (cut < 0) {
      this.#held += text;
    } else {
      this.#parser.write(this.#held + text.slice(0, cut));
      this.#held = text.slice(cut);
    }
  }

  end(): void {
    this.#parser.write(this.#held).end();
  }
}

/** In XML, every line end that is not written as a reference is a line feed. */
function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
