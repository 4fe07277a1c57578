import fc from 'fast-check';

/** With this, even a short file goes through the compiled code. */
export const COMPILED = { parserOptions: { compileAfter: 0 } };

export const quote = (text) => `"${text.replaceAll('"', '""')}"`;

/** A field that is quoted if it must be, or if asked. */
export const written = (text, isQuoted) => (isQuoted || /[",\r\n]/.test(text) ? quote(text) : text);

export const cellText = fc
  .array(
    fc.constantFrom(...'ab ,"\n\\\t\x7f\x85é€😀\u200e\u061c', '\r\n', 'sep=', 'x'.repeat(70), '""'),
    { maxLength: 4 },
  )
  .map((pieces) => pieces.join(''));

/** Collects what a run tells. */
export function listener() {
  const told = { notes: [], warnings: [], rejects: [] };
  const options = {
    onNote: (note) => told.notes.push(note),
    onWarning: (warning) => told.warnings.push(warning),
    onReject: ({ line, code }) => told.rejects.push(`${line} ${code}`),
  };
  return { told, options };
}

/** Enough rows to pass the first MiB, in which a table is found. */
export const numbered = (count = 150_000) =>
  `id,text\n${Array.from({ length: count }, (_, id) => `${id},row ${id}\n`).join('')}`;
