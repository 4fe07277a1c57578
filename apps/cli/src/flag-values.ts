/* Parsers of flag values. Each throws an error that says what it expected. */
import { InvalidArgumentError } from 'commander';

const MAX_WORKERS = 256;
const MAX_READ_BYTES = 2 ** 30;

export function workerCount(text: string): number {
  const count = /^\d+$/.test(text) ? Number(text) : 0;
  if (count >= 1 && count <= MAX_WORKERS) return count;
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MAX_WORKERS}.`);
}

export function lineNumber(text: string): number {
  if (/^\d{1,15}$/.test(text) && Number(text) >= 1) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 up.');
}

export function byteCount(text: string): number {
  const [, digits = '0', prefix = ''] = /^(\d{1,15})(?:([kmg])(?:i?b)?)?$/i.exec(text) ?? [];
  const bytes = Number(digits) * 1024 ** ['', 'k', 'm', 'g'].indexOf(prefix.toLowerCase());
  if (bytes >= 1 && Number.isSafeInteger(bytes)) return bytes;
  throw new InvalidArgumentError('Give a count of bytes from 1 up, such as 65536, 64k or 8m.');
}

export function readSize(text: string): number {
  const bytes = byteCount(text);
  if (bytes <= MAX_READ_BYTES) return bytes;
  throw new InvalidArgumentError('Give at most 1g.');
}

export function oneSheet(name: string, earlier: string | undefined): string {
  if (earlier === undefined) return name;
  throw new InvalidArgumentError('Give --sheet once. Without it, every visible ledger is counted.');
}

export function oneAccountsFile(path: string, earlier: string | undefined): string {
  if (earlier === undefined) return path;
  throw new InvalidArgumentError('Give --accounts once, with all the accounts in that file.');
}

export function tokenList(text: string, earlier: readonly string[] = []): string[] {
  const tokens = text.split(',').filter((token) => token.trim() !== '');
  if (tokens.length > 0) return [...earlier, ...tokens];
  throw new InvalidArgumentError('Name a token, such as BTC, or several, such as BTC,ETH.');
}

/** `none` drops the sources before it, such as those of a shell alias. */
export function priceSources(source: string, earlier: readonly string[] = []): string[] {
  return source === 'none' ? [] : [...earlier, source];
}

/** Names with commas between them. As in CSV, one that has a comma goes in double quotes. */
export function headerNames(text: string): string[] {
  return Array.from(
    `${text},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,]*)), */g),
    ([, inQuotes, bare]) => (inQuotes === undefined ? bare! : inQuotes.replaceAll('""', '"')),
  );
}

export function columnList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...headerNames(text)];
}

type Conditions = Readonly<Record<string, readonly string[]>>;

/** Gathers the values that are given for each column. */
export function conditionList(text: string, earlier: Conditions = {}): Conditions {
  const [, inQuotes, bare, value] = /^(?:"([^"]*)"|([^=]*))=(.*)$/s.exec(text) ?? [];
  const column = inQuotes ?? bare;
  if (column === undefined)
    throw new InvalidArgumentError('Give a column and a text, as in city=Oslo.');
  const known = Object.hasOwn(earlier, column) ? earlier[column]! : [];
  return { ...earlier, [column]: [...known, value!] };
}

export function currencyCode(text: string): string {
  if (/^[a-z][a-z\d]{1,9}$/i.test(text)) return text.toUpperCase();
  throw new InvalidArgumentError('Give a code such as USD or EUR.');
}
