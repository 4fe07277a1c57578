/* Looks words up in the languages, however a file spells them. Tables are built on first use. */
import { clipped } from '../fields/word.js';
import { columnKey } from './header.js';
import { LANGUAGES, type Language } from './languages.js';

export type Topic = keyof Language;

/** A shorter word, such as `cant`, ends too many others. */
const SHORTEST_ENDING = 5;

const keysByList = new Map<string, ReadonlySet<string>>();

export function synonyms(list: string): string[] {
  return list.split(', ');
}

/**
 * The ways to write a word: as it is, without accents, with `ae` for `ä`, and as it reads in a file
 * in a code page such as windows-1252, where each letter with an accent is invalid UTF-8.
 */
export function spellingsOf(word: string): string[] {
  const parts = word.normalize('NFD');
  const spellings = [
    word,
    withoutAccents(parts),
    withoutAccents(parts.replaceAll('\u0308', 'e')),
    word.replace(/[^ -~]/g, '\ufffd'),
  ];
  return [...new Set(spellings)];
}

/** Whether a text is one of the words that any of the languages has for a topic. */
export function means(
  text: string,
  topic: Topic,
  languages: readonly Language[] = LANGUAGES,
): boolean {
  const key = keyOf(text);
  return languages.some((language) => keysOf(language[topic]).has(key));
}

/** Whether a name has such a word in it, alone or at the end of a compound such as `Netzwerkgebühr`. */
export function mentions(
  name: string,
  topic: Topic,
  languages: readonly Language[] = LANGUAGES,
): boolean {
  const words = clipped(name)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .split(/[ -@[-`{-~]/)
    .map(keyOf);
  const isIn = (key: string): boolean =>
    words.some((word) => (key.length < SHORTEST_ENDING ? word === key : word.endsWith(key)));
  return languages.some((language) => [...keysOf(language[topic])].some(isIn));
}

function keysOf(list: string): ReadonlySet<string> {
  const keys = keysByList.get(list) ?? new Set(synonyms(list).flatMap(spellingsOf).map(keyOf));
  keysByList.set(list, keys);
  return keys;
}

/** A currency sign stays, since `Betrag €` is not the amount of a token. */
function keyOf(text: string): string {
  return withoutAccents(columnKey(text).normalize('NFD')).replace(/[\u2019/&]/g, '');
}

function withoutAccents(decomposed: string): string {
  return decomposed.replace(/[\u0300-\u036f]/g, '');
}
