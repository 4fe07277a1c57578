/** Exports that a single-posting layout would misread, with the columns that identify each. */
export const MULTI_LEG_EXPORTS: readonly { name: string; columns: readonly string[] }[] = [
  { name: 'Crypto.com', columns: ['To Currency', 'To Amount'] },
  { name: 'Coinbase', columns: ['Asset', 'Quantity Transacted'] },
  { name: 'Koinly', columns: ['Sent Amount', 'Received Amount'] },
  { name: 'CoinTracking', columns: ['Buy', 'Sell', 'Cur.'] },
  { name: 'CoinTracking', columns: ['Buy Amount', 'Sell Amount'] },
  { name: 'Bitstamp', columns: ['Datetime', 'Amount', 'Value', 'Rate', 'Sub Type'] },
  { name: 'Bitstamp', columns: ['Amount currency', 'Value currency'] },
];
