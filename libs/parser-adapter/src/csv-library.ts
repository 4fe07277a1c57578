export type Newline = '\n' | '\r\n';

/** Describes a CSV library to `adaptParser`. */
export interface CsvLibrary {
  /** The library's name in error messages. */
  readonly name: string;
  /**
   * Returns one row for each record of `text`. Every record is well-formed, is not blank, has no
   * spaces around its quoted fields, and ends with `newline`. A U+FEFF at the start is text.
   */
  parse(text: string, newline: Newline): string[][] | Promise<string[][]>;
  /**
   * Replaces `parse` for a block that is valid UTF-8 and needs no tidying, in a library that works
   * on bytes. It must not change `bytes` or keep them.
   */
  parseBytes?(bytes: Buffer, newline: Newline): string[][] | Promise<string[][]>;
  /**
   * Names what the library would misread in a record, if anything: "a quote within a field".
   * `fields` still have their quotes. It is not called for a plain record: one line of
   * RFC 4180, of up to 66 KiB, that does not begin with white space.
   */
  limitIn?(fields: readonly string[]): string | undefined;
}
