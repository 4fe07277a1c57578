import { normalWord } from '../fields/word.js';
import { means } from '../layout/vocabulary.js';
import type { SampleColumn } from './sample-columns.js';

/** The words of a type column, by what they are likely to mean. */
export interface GuessedTypes {
  readonly column: SampleColumn;
  readonly buy: readonly string[];
  readonly sell: readonly string[];
  readonly in: readonly string[];
  readonly out: readonly string[];
  readonly unknown: readonly string[];
  wayOf(row: number): Way;
}

type Way = 'buy' | 'sell' | 'in' | 'out' | 'unknown';

const TYPE_NAME = /\b(type|side|kind|operation|action|direction|way|category|event|label)\b/;

const WAYS: Readonly<Record<Exclude<Way, 'unknown'>, RegExp>> = {
  buy: /\b(BUY|BOUGHT|PURCHASE|KAUF|ACHAT|COMPRA|ACQUISTO|KOOP)\b/,
  sell: /\b(SELL|SOLD|SALE|VERKAUF|VENTE|VENTA|VENDA|VENDITA|VERKOOP)\b/,
  in: /\b(DEPOSIT|RECEIVED?|IN|INCOMING|CREDIT|REWARDS?|INTEREST|AIRDROP|BONUS|CASHBACK|REBATE|DIVIDEND|INCOME)\b/,
  out: /\b(WITHDRAW(AL|N)?|SEND|SENT|OUT|OUTGOING|DEBIT|FEES?|SPEND|PAYMENT)\b/,
};

/** A column with more words than this holds notes. */
const MAX_TYPES = 100;

/** Of the columns that may hold types, takes the one in which the most rows have a known word. */
export function guessTypes(columns: readonly SampleColumn[]): GuessedTypes | undefined {
  const candidates = columns.flatMap((column) => {
    const { name, qualifier, holds, topic, cells } = column;
    const words = distinctWords(cells);
    if (holds !== 'text' || topic !== undefined || words.length > MAX_TYPES) return [];
    const ways = new Map(words.map((word) => [normalWord(word), wayOf(word)]));
    const rows = cells.map((cell) => ways.get(normalWord(cell)) ?? 'unknown');
    const known = rows.filter((way) => way !== 'unknown').length / rows.length;
    const isNamed = TYPE_NAME.test(qualifier) || means(name, 'type');
    return isNamed || known > 0.5 ? { column, words, rows, score: known + Number(isNamed) } : [];
  });
  const [best] = candidates.sort((a, b) => b.score - a.score);
  if (!best) return undefined;
  const meaning = (way: Way): string[] => best.words.filter((word) => wayOf(word) === way);
  return {
    column: best.column,
    buy: meaning('buy'),
    sell: meaning('sell'),
    in: meaning('in'),
    out: meaning('out'),
    unknown: meaning('unknown'),
    wayOf: (row) => best.rows[row]!,
  };
}

/** One spelling of each word that is not empty. */
export function distinctWords(cells: readonly string[]): string[] {
  return [...new Map(cells.filter(Boolean).map((cell) => [normalWord(cell), cell])).values()];
}

function wayOf(word: string): Way {
  if (means(word, 'deposit')) return 'in';
  if (means(word, 'withdrawal')) return 'out';
  const text = normalWord(word).replaceAll('_', ' ');
  const ways = Object.entries(WAYS).filter(([, pattern]) => pattern.test(text));
  // A layout would take a `*` for any text.
  return ways.length === 1 && !word.includes('*') ? (ways[0]![0] as Way) : 'unknown';
}
