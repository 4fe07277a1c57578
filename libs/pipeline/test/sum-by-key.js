function add(sums, key, count) {
  return sums.set(key, (sums.get(key) ?? 0n) + count);
}

export default {
  columns: ['key', 'count'],
  start: () => new Map(),
  add: (sums, { key, count }) => add(sums, key, BigInt(count)),
  merge: (sums, more) => [...more].reduce((all, entry) => add(all, ...entry), sums),
};
