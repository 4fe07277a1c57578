/* Oracles that share no code with the product, and are too simple to share its mistakes. */

const FIELD = /"((?:[^"]|"")*)"(?!")([^,\r\n]*)|(?!")[^,\r\n]*/y;

/** The records of comma-separated text. One whose quote never closes has no `fields`. */
export function naiveRecords(text) {
  const records = [];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\n' || text[at] === '\r') continue;
    const line = 1 + (text.slice(0, at).match(/\r*\n|\r/g)?.length ?? 0);
    const record = { line, start: at, fields: [], isMalformed: false };
    do {
      FIELD.lastIndex = at;
      const match = FIELD.exec(text);
      if (!match) return [...records, { line, start: record.start }];
      record.fields.push(match[1]?.replaceAll('""', '"') ?? match[0]);
      record.isMalformed ||= /[^ ]/.test(match[2] ?? '');
      at += match[0].length;
    } while (text[at] === ',' && ++at);
    records.push(record);
  }
  return records;
}

const SCALE = 30;

/** Each token's balance as text, from the rows before `before`, in seconds. */
export function naiveBalances(text, before = Infinity) {
  const [{ fields: header }, ...records] = naiveRecords(text);
  const sums = new Map();
  for (const { fields } of records) {
    const row = Object.fromEntries(header.map((name, column) => [name, fields[column]]));
    if (Number(row.timestamp) >= before) continue;
    const [whole, fraction = ''] = row.amount.split('.');
    const units = BigInt(whole + fraction.padEnd(SCALE, '0'));
    const token = row.token.toUpperCase();
    sums.set(token, (sums.get(token) ?? 0n) + (/^d/i.test(row.transaction_type) ? units : -units));
  }
  return Object.fromEntries([...sums].map(([token, units]) => [token, decimalText(units)]));
}

function decimalText(units) {
  const digits = String(units < 0n ? -units : units).padStart(SCALE + 1, '0');
  const text = `${digits.slice(0, -SCALE)}.${digits.slice(-SCALE)}`.replace(/\.?0*$/, '');
  return units < 0n ? `-${text}` : text;
}
