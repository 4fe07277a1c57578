/** The members of a workbook's zip. Names have no leading slash, and should match in any letter case. */
export interface WorkbookParts {
  has(name: string): boolean;
  /** Gives the unpacked bytes, and throws at their end if the checksum is wrong. */
  read(name: string): AsyncIterable<Buffer>;
}
