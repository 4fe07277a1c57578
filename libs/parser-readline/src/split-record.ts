/** Splits the well-formed record at `start`. `end` is the position of its line break. */
export function splitRecord(
  text: string,
  start: number,
  delimiter: string,
): { fields: string[]; end: number } {
  const fields: string[] = [];
  for (let at = start; ; at++) {
    const from = at;
    if (text[at] === '"') {
      // A doubled quote is scanned as a closing quote followed by an opening one.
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
