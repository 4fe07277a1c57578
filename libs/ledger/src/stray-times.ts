/** Warns of a stray time: any small number is a valid time in 1970, so its row is not rejected. */
export function strayTimeWarnings(earliest: number, latest: number): string[] {
  if (earliest < 0 || earliest >= Date.UTC(1971, 0) || latest < Date.UTC(2000, 0)) return [];
  const time = new Date(earliest).toISOString();
  return [`a transaction is dated ${time}; look for a time such as 0, 2019 or 20190920`];
}
