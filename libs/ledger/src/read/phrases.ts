/* The wording of totals and prose, in the languages whose headers are known. */
import { wordsOf } from './cell-kinds.js';

const TOTAL_WORD =
  /^(?:(?:sub-?|eind)?tota(?:ls?|le[ns]?|li|al|is|ux)|sous-total|(?:zwischen|end|gesamt)?summen?|(?:ins)?gesamt\w*|sums?|somm[ae]|s[ou]ma|som|balances?|(?:end|eind)?saldo|solde|count)$/i;
const QUALIFIER =
  /^(?:grand|sub|net|closing|ending|final|g[e\u00e9]n[e\u00e9]rale?|geral|algemeen)$/i;

const SUMMARY_WORD =
  /^(?:summary|holdings|zusammenfassung|r[e\u00e9]sum(?:\u00e9|en|o)|riepilogo|samenvatting)$/i;

const NOTHING_FOUND =
  /^\W*(?:there \w+ )?(?:no|keine|aucune?|pas|sin|sem|nenhuma?|n\u00e3o|nessuna?|geen)\b.{0,24}?\b(?:record|data|dat[eio]|transa[ck\u00e7z]|result|r\u00e9sult|risult|rows|entries|activit|eintr|ums\u00e4tze|donn|enregistr|regist|dados|movim|gegevens)/i;

const OPENING =
  /^\W*(?:(?:\w+ )?(?:generated|exported|printed|created) (?:on|at|by|\d)|thank you for|[a-z ]+: \S|end of (?:the )?(?:report|statement|file|export)|page \d|statement (?:for|of|from)|disclaimer|copyright)|^\u00a9/i;

export function mentionsTotal(text: string): boolean {
  return wordsOf(text).some((word) => TOTAL_WORD.test(word));
}

/** Whether a text says nothing but `Grand total` or the like, beside any token. */
export function isTotalLabel(text: string): boolean {
  const others = wordsOf(text).filter((word) => !TOTAL_WORD.test(word) && !QUALIFIER.test(word));
  return mentionsTotal(text) && others.every((word) => word === word.toUpperCase());
}

/** Whether a text may stand above a list of totals, as `Summary` and `Balances by token` do. */
export function announcesTotals(text: string): boolean {
  const isSummary = wordsOf(text).some((word) => SUMMARY_WORD.test(word));
  return (isSummary || mentionsTotal(text)) && !isSentence(text);
}

export function saysNothingFound(text: string): boolean {
  return NOTHING_FOUND.test(text);
}

/** Whether a line is one that programs write, and that no note begins like. */
export function isStockLine(text: string): boolean {
  return /^sep=/i.test(text) || saysNothingFound(text);
}

/** Whether a text is more like a sentence of a statement than like a transaction's note. */
export function isSentence(text: string): boolean {
  const { length } = wordsOf(text);
  return length >= 8 || (length >= 3 && /[.!]$/.test(text)) || OPENING.test(text);
}

/** Whether a text is some words, a heading or a rule, and not a lone value such as `BTC`. */
export function isProse(text: string): boolean {
  if (/\d/.test(text)) return /\s/.test(text) && wordsOf(text).length > 0;
  return !/^\W*(?:[A-Z]{1,8}|[a-z]{1,8})[^\w.:!]*$/.test(text);
}
