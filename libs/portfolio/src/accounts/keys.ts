/* The keys with which an accounts file says how an account's files are read. */
import type { Facts } from '../options.js';

/** What a key's value must be. */
export interface Kind {
  readonly expected: string;
  /** What advice shows for a value. Default: `"..."`. */
  readonly advised?: string;
  accepts(value: unknown): boolean;
}

export interface Key extends Kind {
  /** The flag that does the same for a whole run. A fact has none. */
  readonly flag?: string;
  /** The error that reading gives for a value that is of the right kind, but means nothing. */
  readonly usageCode?: string;
}

export const TEXT: Kind = {
  expected: 'a string that is not blank',
  accepts: (value) => typeof value === 'string' && value.trim() !== '',
};

const CHARACTER: Kind = { expected: 'a string', accepts: (value) => typeof value === 'string' };

const LINE_NUMBER: Kind = {
  expected: 'a whole number from 1 up',
  advised: '<number>',
  accepts: (value) => Number.isSafeInteger(value) && (value as number) >= 1,
};

const LAYOUT: Kind = {
  expected: "a layout file's path, or a layout",
  accepts: (value) => TEXT.accepts(value) || isObject(value),
};

export const FACT_KEYS: Readonly<Record<keyof Facts, Key>> = {
  address: TEXT,
  token: TEXT,
  direction: oneOf('in', 'out'),
};

export const KEYS: Readonly<Record<string, Key>> = {
  delimiter: { ...CHARACTER, flag: '--delimiter', usageCode: 'USAGE_DELIMITER' },
  encoding: { ...TEXT, flag: '--encoding', usageCode: 'USAGE_ENCODING' },
  headerLine: { ...LINE_NUMBER, flag: '--header-line' },
  escape: { ...CHARACTER, flag: '--escape', usageCode: 'USAGE_ESCAPE' },
  sheet: { ...TEXT, flag: '--sheet' },
  decimalMark: { ...oneOf('.', ','), flag: '--decimal-mark' },
  dateFormat: { ...TEXT, flag: '--date-format', usageCode: 'USAGE_DATE_FORMAT' },
  signed: { ...oneOf(true, false), flag: '--signed', advised: 'true' },
  layout: { ...LAYOUT, flag: '--layout' },
  tz: { ...TEXT, flag: '--tz' },
  onError: { ...oneOf('fail', 'skip'), flag: '--on-error', advised: '"skip"' },
  ...FACT_KEYS,
};

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function oneOf(...choices: unknown[]): Kind {
  const expected = choices.map((choice) => JSON.stringify(choice)).join(' or ');
  return {
    expected,
    advised: `<${expected}>`,
    accepts: (value) => choices.includes(value),
  };
}
