export const ESCAPE_REMEDY: string = `If this file writes a quote within quotes as \\", pass --escape '\\'.`;

/** The remedy for a malformed record, if a backslash before a quote may be the cause. */
export function escapeRemedy(record: string | Buffer): string | undefined {
  return record.includes('\\"') ? ESCAPE_REMEDY : undefined;
}
