/** Reads a number of some `PackedSums`, in units of the last scale. Its parts begin at the index `first`. */
export function packedUnitsReader(
  int64: BigInt64Array,
  scales: readonly number[],
): (first: number) => bigint {
  const scale = scales.at(-1) ?? 0;
  const weights = scales.slice(0, -1).map((each) => 10n ** BigInt(scale - each));
  return (first) => {
    let units = int64[first + weights.length]!;
    for (let part = 0; part < weights.length; part++)
      units += int64[first + part]! * weights[part]!;
    return units;
  };
}
