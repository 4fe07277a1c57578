import { crc32, deflateRawSync } from 'node:zlib';

/** Little-endian fields, each a width in bytes and a value. */
function fields(...pairs) {
  return Buffer.concat(
    pairs.map(([width, value]) => {
      const bytes = Buffer.alloc(width);
      if (value) bytes.writeUIntLE(value, 0, width);
      return bytes;
    }),
  );
}

/** A zip of deflated files, from their names to their texts. Both are ASCII. */
export function zipOfFiles(files) {
  const [locals, centrals] = [[], []];
  for (const [name, text] of Object.entries(files)) {
    const data = deflateRawSync(text);
    const sizes = fields(
      [4, crc32(text)],
      [4, data.length],
      [4, text.length],
      [2, name.length],
      [2],
    );
    const entry = Buffer.concat([fields([2, 20], [2], [2, 8], [4]), sizes]);
    const path = Buffer.from(name);
    const place = fields([10], [4, Buffer.concat(locals).length]);
    centrals.push(Buffer.concat([fields([4, 0x02014b50], [2, 20]), entry, place, path]));
    locals.push(Buffer.concat([fields([4, 0x04034b50]), entry, path, data]));
  }
  const [local, central] = [Buffer.concat(locals), Buffer.concat(centrals)];
  const counts = fields([4, 0x06054b50], [4], [2, locals.length], [2, locals.length]);
  return Buffer.concat([
    local,
    central,
    counts,
    fields([4, central.length], [4, local.length], [2]),
  ]);
}

export function zipOf(name, text) {
  return zipOfFiles({ [name]: text });
}
