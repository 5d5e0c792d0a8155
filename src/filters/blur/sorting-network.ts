/** Gives the lesser of two values, then the greater. The values may stand for samples that are not known yet. */
export type Exchange<Value> = (a: Value, b: Value) => readonly [Value, Value];

/** Batcher's odd-even merge, for sorted lists of any lengths. */
function merge<Value>(a: readonly Value[], b: readonly Value[], exchange: Exchange<Value>): readonly Value[] {
  if (a.length === 0 || b.length === 0) return [...a, ...b];
  if (a.length === 1 && b.length === 1) return exchange(a[0], b[0]);
  const [[least, ...evens], odds] = [0, 1].map((parity) => {
    const isTaken = (_: Value, index: number): boolean => index % 2 === parity;
    return merge(a.filter(isTaken), b.filter(isTaken), exchange);
  });
  const pairs = Math.min(evens.length, odds.length);
  const ordered = odds.slice(0, pairs).flatMap((odd, index) => exchange(odd, evens[index]));
  return [least, ...ordered, ...odds.slice(pairs), ...evens.slice(pairs)];
}

function mergeAll<Value>(lists: readonly (readonly Value[])[], exchange: Exchange<Value>): readonly Value[] {
  if (lists.length === 1) return lists[0];
  const half = lists.length >> 1;
  return merge(mergeAll(lists.slice(0, half), exchange), mergeAll(lists.slice(half), exchange), exchange);
}

/** The median of an odd number of values. Each row is sorted first, which is work that overlapping windows share. */
export function medianOf<Value>(rows: readonly (readonly Value[])[], exchange: Exchange<Value>): Value {
  const sort = (row: readonly Value[]): readonly Value[] =>
    mergeAll(
      row.map((value) => [value]),
      exchange,
    );
  const sorted = mergeAll(rows.map(sort), exchange);
  return sorted[sorted.length >> 1];
}
