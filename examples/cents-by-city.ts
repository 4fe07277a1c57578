import { defineReducer } from 'ledgerfold/pipeline';

export type Sums = Map<string, bigint>;

const plus = (sums: Sums, [city, cents]: [string, bigint]): Sums =>
  sums.set(city, (sums.get(city) ?? 0n) + cents);

export default defineReducer({
  columns: ['city', 'cents'],
  start: (): Sums => new Map(),
  add: (sums, { city, cents }) => plus(sums, [city, BigInt(cents)]),
  merge: (sums, more) => [...more].reduce(plus, sums),
});
