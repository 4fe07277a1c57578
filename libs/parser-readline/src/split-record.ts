/** The fields of the well-formed record that begins at `start`, and where its line break lies. */
export function splitRecord(
  text: string,
  start: number,
  delimiter: string,
): { fields: string[]; end: number } {
  const fields: string[] = [];
  for (let at = start; ; at++) {
    const from = at;
    if (text[at] === '"') {
      // A doubled quote reads as one quoted stretch right after another.
      while (text[at] === '"') at = text.indexOf('"', at + 1) + 1;
      const content = text.slice(from + 1, at - 1);
      fields.push(content.includes('"') ? content.split('""').join('"') : content);
    } else {
      while (text[at] !== delimiter && text[at] !== '\n' && text[at] !== '\r') at++;
      fields.push(text.slice(from, at));
    }
    if (text[at] !== delimiter) return { fields, end: at };
  }
}
