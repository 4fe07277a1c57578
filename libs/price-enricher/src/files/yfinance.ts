/** The header of the yfinance library has a row of fields, one of tickers and one for the date. */
const HEADER = /^((?:Price|Ticker),.*)\r?\n((?:Price|Ticker),.*)\r?\n(Date(?:time)?),+(?=\r?\n)/;

/** Rewrites such a header as one row that names each close by its ticker. Lines keep their numbers. */
export function withYfinanceHeaderJoined(text: string): string | undefined {
  const [whole, first = '', second = '', date] = HEADER.exec(text) ?? [];
  const rows = [first, second].map((row) => row.split(','));
  const [fields, tickers] = ['Price', 'Ticker'].map((label) =>
    rows.find(([name]) => name === label),
  );
  if (!whole || !fields || fields.length !== tickers?.length) return undefined;
  // `Adj Close` would be taken for the only column of prices.
  const names = fields.map((field, at) => (field === 'Close' ? tickers[at] : `${field} value`));
  return `\n\n${[date, ...names.slice(1)].join(',')}${text.slice(whole.length)}`;
}
