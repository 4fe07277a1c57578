import { cellText, readAmount, Refusal, type NumberForm } from '@ledgerfold/cells';
import { Decimal, quoted, type Affixes } from '@ledgerfold/core';
import { readAffixes, splitAmount, type AmountParts } from './affixes.js';
import { tokenReader, type TokenNames } from './token.js';
import { normalWord } from './word.js';

/** An amount's number as it is written, and the sign that its affixes give it. */
interface SignedNumber {
  readonly number: string;
  readonly sign: 1 | -1;
}

type Meaning = ReturnType<typeof readAffixes>;

const PLAIN = /^-?\d[\d.,]*$/;

/** Some write 12 as `12,-`, so that is no trailing minus. */
const DASH_FOR_CENTS = /\d[.,]\s*[\u2212\u2013-]/;

/** No number and unit are longer together. The limit keeps regular expressions off huge fields. */
const LONGEST_AMOUNT = 500;
const MAX_CACHED = 50_000;

/** What a sheet has in place of a formula whose value is not stored. */
const UNCALCULATED = '#UNCALCULATED!';
const NO_STORED_VALUE = new Refusal({
  code: 'ROW_BAD_AMOUNT',
  reason: `the amount is a formula whose value is not stored (${UNCALCULATED})`,
  remedy: 'Open the workbook in a spreadsheet program, and save it again.',
});

/** Reads a ledger's amounts, which may name their row's token, as `$5.00` and `0.5 BTC` do. */
export class AmountReader {
  readonly #readToken: ReturnType<typeof tokenReader>;
  readonly #meanings = new Map<string, Meaning>();

  constructor(names: TokenNames) {
    this.#readToken = tokenReader(names);
  }

  /** `token` is the text of the row's field, here and below. */
  read(field: string, token: string, form: NumberForm): Decimal | Refusal {
    const plain = mayBePlain(field) ? readAmount(field, form) : undefined;
    if (plain instanceof Decimal) return plain;
    const found = this.numberIn(field, token);
    if (found instanceof Refusal) return found;
    if (field === UNCALCULATED) return NO_STORED_VALUE;
    if (!found) return plain ?? readAmount(field, form);
    const amount = readAmount(found.number, form);
    return found.sign === -1 && amount instanceof Decimal ? amount.negated() : amount;
  }

  /** Gives `undefined` for a field that has no affixes to take off. */
  numberIn(field: string, token: string): SignedNumber | Refusal | undefined {
    if (field.length > LONGEST_AMOUNT || PLAIN.test(field)) return undefined;
    const text = cellText(field);
    const parts = splitAmount(text);
    if (!parts || parts.number === text || DASH_FOR_CENTS.test(text)) return undefined;
    const meaning = this.#meaningOf(parts, token);
    if (!('sign' in meaning)) return refuseUnit(text, meaning.foreignUnit, token);
    const number = parts.number.slice(0, parts.number.length - meaning.unitDigits.length).trimEnd();
    const isWhole = number !== '' && parts.number.endsWith(meaning.unitDigits);
    return isWhole ? { number, sign: meaning.sign } : undefined;
  }

  /** What `read` makes of the texts round any number that begins and ends with a digit. */
  affixesOf(before: string, after: string, token: string): Affixes | undefined {
    const text = cellText(`${before}1${after}`);
    const parts = splitAmount(text)!;
    const meaning = this.#meaningOf(parts, token);
    if (!('sign' in meaning) || DASH_FOR_CENTS.test(text)) return undefined;
    if (parts.number === '1') return meaning;
    // In `40 1INCH`, the unit's digits are part of `after` already.
    return parts.number === `1 ${meaning.unitDigits}` ? { ...meaning, unitDigits: '' } : undefined;
  }

  #meaningOf({ before, after }: AmountParts, token: string): Meaning {
    const key = `${token.length} ${token}${before}1${after}`;
    const known = this.#meanings.get(key);
    if (known) return known;
    const names = [normalWord(token), this.#readToken(token)];
    const meaning = readAffixes(
      before,
      after,
      names.filter((name) => typeof name === 'string'),
    );
    if (this.#meanings.size === MAX_CACHED) this.#meanings.clear();
    this.#meanings.set(key, meaning);
    return meaning;
  }
}

/** A test that costs the usual amount next to nothing. */
function mayBePlain(field: string): boolean {
  const [first, last] = [field.charAt(0), field.charAt(field.length - 1)];
  return first >= '-' && first <= '9' && last >= '0' && last <= '9';
}

function refuseUnit(text: string, unit = '', token: string): Refusal | undefined {
  const code = 'ROW_BAD_AMOUNT';
  if (unit.includes('\ufffd')) {
    const remedy = "Pass the file's encoding, as in --encoding windows-1252.";
    return new Refusal({ code, reason: `the amount ${quoted(text)} is not valid UTF-8`, remedy });
  }
  if (!/^[\p{L}\p{Sc}]+$/u.test(unit) || !/\d/.test(text)) return undefined;
  const reason = `${quoted(text)} is not an amount of the row's token, ${quoted(cellText(token))}`;
  return new Refusal({ code, reason });
}
