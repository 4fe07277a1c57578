/**
 * How a CSV file separates its fields. The rest of the grammar is fixed:
 *
 * - The text is UTF-8. A record ends at CR or LF outside quotes; an empty line is no record.
 * - A quote opens a field only at the field's start. Anywhere else it is text.
 * - Within quotes, `""` is one quote, and separators and line breaks are text.
 * - Only spaces may follow a closing quote, and they are dropped.
 */
export interface Dialect {
  /** One ASCII character other than a quote, a space, CR or LF. */
  readonly delimiter: string;
  /** Spaces at the start of a field are dropped, so that a quote after them opens it. */
  readonly padded?: boolean;
}

export const COMMA_SEPARATED: Dialect = { delimiter: ',' };
