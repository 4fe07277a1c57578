import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { packTar } from 'modern-tar';
import { openTables } from '@ledgerfold/source';
import { directory, failureOf } from './support.js';

export const csv = (value) => `id,value\n1,${value}\n`;

/** Makes a new folder of files, by their paths within it. */
export function folderOf(files) {
  const folder = mkdtempSync(join(directory, 'folder-'));
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return folder;
}

/** A tar of `[name, bytes, header]` entries. */
export async function tarOf(entries) {
  const packed = entries.map(([name, bytes = '', header]) => {
    const body = Buffer.from(bytes);
    return { header: { name, size: body.length, ...header }, body };
  });
  return Buffer.from(await packTar(packed));
}

/** The data of each table and the warnings, with names as they are within `folder`. */
export async function tablesIn(folder, paths = [''], options = {}) {
  const short = (text) => text.replaceAll(`${folder}/`, '');
  const [tables, warnings] = [[], []];
  const inputs = openTables(
    paths.map((path) => `${folder}/${path}`),
    { ...options, onWarning: (warning) => warnings.push(short(warning)) },
  );
  for await (const { name, data } of inputs) {
    const bytes = data.file
      ? readFileSync(data.file.path).subarray(data.range.start)
      : await buffer(data.chunks);
    tables.push([short(name), bytes.toString()]);
  }
  return { tables, names: tables.map(([name]) => name), warnings };
}

/** Reads one file that is named itself. */
export function tablesOf(name, bytes, options) {
  return tablesIn(folderOf({ [name]: bytes }), [name], options);
}

export async function faultOf(reading) {
  const error = await failureOf(reading);
  if (!error.fault) throw error;
  return { ...error.fault, file: error.fault.file?.replace(/^.*folder-\w+\//, '') };
}
