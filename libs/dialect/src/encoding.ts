export interface Encoding {
  /** The conventional name, which iconv-lite also accepts. */
  readonly name: string;
  /** The length of the byte-order mark, in bytes. */
  readonly bomLength: number;
}

/** UTF-32 comes first, since its little-endian mark begins like that of UTF-16. */
const MARKS = [
  ['UTF-32 LE', 'fffe0000'],
  ['UTF-32 BE', '0000feff'],
  ['UTF-16 LE', 'fffe'],
  ['UTF-16 BE', 'feff'],
  ['UTF-8', 'efbbbf'],
] as const;

/** Detects the encoding from the first eight bytes, if possible. */
export function detectEncoding(start: Buffer): Encoding | undefined {
  const hex = start.toString('hex', 0, 8);
  for (const [name, mark] of MARKS) {
    if (hex.startsWith(mark)) return { name, bomLength: mark.length / 2 };
  }
  // Latin letters in UTF-16 have a zero in every other byte.
  if (/^(?:(?!00)..00){4}/.test(hex)) return { name: 'UTF-16 LE', bomLength: 0 };
  if (/^(?:00(?!00)..){4}/.test(hex)) return { name: 'UTF-16 BE', bomLength: 0 };
  return undefined;
}
