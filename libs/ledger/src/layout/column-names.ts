/* What the name of a column says of its cells, in a table that no layout describes. */
import { memoized } from '../fields/memoized.js';
import { clipped } from '../fields/word.js';
import { columnKey } from './header.js';
import { means, mentions } from './vocabulary.js';

/** `Sent Amount` and `Sent Currency` differ in their kind, and share the qualifier `sent`. */
export interface ColumnName {
  readonly kind: 'amount' | 'token' | undefined;
  /** The other words, in lower case. */
  readonly qualifier: string;
  /** Set where the column is about something else than coins that move. */
  readonly topic: 'fee' | 'balance' | 'status' | 'worth' | undefined;
}

const AMOUNT = /^(amount|amt|quantity|qty|size|vol|volume)$/;
const TOKEN = /^(currency|ccy|cur|asset|coin|token|symbol|ticker|unit)$/;

const FEE = /\b(fee|commission)s?\b/;
const BALANCE = /\b(balance|saldo|solde|bestand|kontostand)\b/;
const WORTH =
  /\b(price|rate|value|worth|total|subtotal|cost|proceeds|fiat|native|local|original|equivalent|kurs|preis|prix|precio|prezzo|koers)\b/;

export const readName: (name: string) => ColumnName = memoized((name) => {
  const words = clipped(name)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^\w\u00c0-\uffff]|_/)
    .filter(Boolean);
  // The last decides, as in `Asset Amount` and `Amount Currency`.
  const noun = words.findLast((word) => AMOUNT.test(word) || TOKEN.test(word));
  return {
    kind: noun === undefined ? undefined : AMOUNT.test(noun) ? 'amount' : 'token',
    qualifier: words.filter((word) => !AMOUNT.test(word) && !TOKEN.test(word)).join(' '),
    topic: topicOf(name, words.join(' ')),
  };
});

function topicOf(name: string, words: string): ColumnName['topic'] {
  if (FEE.test(words) || mentions(name, 'fee')) return 'fee';
  if (/^(state|result)$|status/.test(columnKey(name)) || means(name, 'status')) return 'status';
  if (BALANCE.test(words)) return 'balance';
  return WORTH.test(words) ? 'worth' : undefined;
}
