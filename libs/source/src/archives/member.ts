/** A file in an archive. */
export interface Member {
  /** Its path within the archive, with forward slashes. */
  readonly name: string;
  /** Set for a link or a device, which has no bytes of its own. */
  readonly isSpecial: boolean;
  /** Unpacks it. Damage may be reported only after the last chunk. */
  read(): AsyncIterable<Buffer>;
}

export function asBuffer({ buffer, byteOffset, byteLength }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}
