export type Newline = '\n' | '\r\n';

/** What `adaptParser` needs to know of a CSV library. */
export interface CsvLibrary {
  /** As messages cite it. */
  readonly name: string;
  /**
   * Gives one row for each record of `text`. Every record is well-formed, is not blank, has no
   * spaces round its quoted fields, and ends with `newline`. A U+FEFF at the start is text.
   */
  parse(text: string, newline: Newline): string[][] | Promise<string[][]>;
  /**
   * For a library that works on bytes. It is called in place of `parse` for a block that is valid
   * UTF-8 and needs no tidying. It must not change `bytes` or keep them.
   */
  parseBytes?(bytes: Buffer, newline: Newline): string[][] | Promise<string[][]>;
  /**
   * Names what the library would misread in a record, if anything: "a quote within a field".
   * `fields` are as written, with their quotes. It is not asked about a plain record: one line of
   * RFC 4180, of up to 66 KiB, that does not begin with white space.
   */
  limitIn?(fields: readonly string[]): string | undefined;
}
