/** Exports that a layout of one leg would half read, and columns that give each away. */
export const MULTI_LEG_EXPORTS: readonly { name: string; columns: readonly string[] }[] = [
  { name: 'Crypto.com', columns: ['To Currency', 'To Amount'] },
  { name: 'Coinbase', columns: ['Asset', 'Quantity Transacted'] },
  { name: 'Koinly', columns: ['Sent Amount', 'Received Amount'] },
  { name: 'CoinTracking', columns: ['Buy', 'Sell', 'Cur.'] },
  { name: 'CoinTracking', columns: ['Buy Amount', 'Sell Amount'] },
  { name: 'Bitstamp', columns: ['Datetime', 'Amount', 'Value', 'Rate', 'Sub Type'] },
  { name: 'Bitstamp', columns: ['Amount currency', 'Value currency'] },
];
