/** Prints in the form of ledgerfold's JSON. */
export function printBalances(balances: Iterable<readonly [string, string | number]>): void {
  const entries = Array.from(balances, ([token, balance]) => [token, { balance }]);
  console.log(JSON.stringify(Object.fromEntries(entries)));
}
