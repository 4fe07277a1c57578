/* A mark is whatever says what prices are in: a code, a symbol or a name, understood or not. */
import {
  codeOf,
  currencyCodeOf,
  isCurrency,
  isNationalCurrency,
  majorCodeOf,
  narrowed,
} from './currencies.js';
import { wordsOf } from './names.js';
import { currenciesNamed, currenciesWithSymbol } from './symbols.js';

/** A few words after `in` that end a phrase, so that `in real time` names no Brazilian money. */
const AFTER_IN = new RegExp(
  String.raw`(?<=(?:^|[\s(])(?:in|en|em|w|currency:)\s+)` +
    String.raw`[^\s(),;]+(?: [^\s(),;]+){0,2}?` +
    String.raw`(?=\.?\s*(?:$|[(),;])| (?:-|per|pro|par|por|for|from|at|on|as) )`,
  'giu',
);
const IN_BRACKETS = /(?<=[([])[^()[\]]+(?=[)\]])/g;

/** What another code page makes of a symbol. A spreadsheet writes `?` for one that it cannot save. */
const GARBLED = /^(?=.*[^ -~]|\?)\S{1,3}$/u;

const UNIT = String.raw`[A-Z]{0,2}\p{Sc}|(?:\p{L}{2,5}|R)(?:\.(?!\S)|(?![.,]))|p`;
const WITH_UNIT = new RegExp(String.raw`^(?:(${UNIT})\s*([\d.,].*)|(.*[\d.,])\s*(${UNIT}))$`, 'u');

/** Takes the mark off an amount such as `$7,302.25` or `73 020,50 kr`. */
export function splitUnit(cell: string): { amount: string; unit?: string } {
  const [, before, amountAfter, amountBefore, after] = WITH_UNIT.exec(cell) ?? [];
  return { amount: amountAfter ?? amountBefore ?? cell, unit: before ?? after };
}

export function markInTitle(title: string): string | undefined {
  const words = wordsOf(title);
  const phrase = markInPhrase(title);
  // `Egyptian pounds` says more than its last word does.
  if (phrase?.includes(' ') && currenciesNamed(phrase).length === 1) return phrase;
  const code = words.find((word) => /^[A-Z]{2}\w$/.test(word) && isNationalCurrency(word));
  const mark = code ?? phrase ?? words.find((word) => /\p{Sc}|^(?:pence|cents)$/iu.test(word));
  return mark && narrowed(mark, words);
}

/** The mark in a text such as `Prices in Swiss francs` or `Cena (zł)`. */
export function markInPhrase(text: string): string | undefined {
  // In brackets, a lone name such as `Sol` is likelier to be that of a coin.
  const isName = (phrase: string): boolean =>
    / |s$/.test(phrase) && currenciesNamed(phrase).length > 0;
  return (
    text.match(AFTER_IN)?.find((each) => isSymbol(each) || currenciesMarked(each).length > 0) ??
    text.match(IN_BRACKETS)?.find((each) => isSymbol(each) || isName(each))
  );
}

function isSymbol(phrase: string): boolean {
  if (GARBLED.test(phrase) || /^\D*\p{Sc}\D*$/u.test(phrase)) return true;
  return /^\S{2,4}$/.test(phrase) && currenciesWithSymbol(phrase).length > 0;
}

/** The code of a mark, unless it is unknown or is shared by several currencies. */
export function codeOfMark(mark: string): string | undefined {
  if (isCurrency(mark)) return mark;
  if (/^dollars?$/i.test(mark)) return 'USD';
  const [only, rival] = currenciesMarked(mark);
  return rival === undefined ? only : undefined;
}

/** Whether a mark can stand for a currency or its minor unit, as `$` can for AUD and `p` for GBP. */
export function canStandFor(mark: string, currency: string): boolean {
  const code = majorCodeOf(currency);
  if (majorCodeOf(mark) === code) return true;
  if (codeOf(mark) === 'USD' && mark !== '$') return false;
  return (mark === '$' && /^USD[TC]$/.test(code)) || currenciesMarked(mark).includes(code);
}

function currenciesMarked(mark: string): string[] {
  const [word = '', second] = wordsOf(mark);
  const symbols = /^[A-Z]{3,}$/.test(mark) ? [] : currenciesWithSymbol(mark);
  if (symbols.length > 0) return symbols;
  if (second === undefined && isCurrency(word)) return [currencyCodeOf(word)];
  return currenciesNamed(mark.replace(/ \$$/, ' dollars'));
}
