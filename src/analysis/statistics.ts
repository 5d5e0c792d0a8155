export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function dot(a: Float32Array, b: Float32Array): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

/** 0 if there are no values. */
export const mean = (values: readonly number[]): number => sum(values) / Math.max(1, values.length);

/** The value that `part` of the values lie below; 0 if there are none. */
export function quantile(values: ArrayLike<number>, part: number): number {
  if (values.length === 0) return 0;
  const sorted = Float64Array.from(values).sort();
  const rank = part * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
  return below + (above - below) * (rank % 1);
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** The part of the items, from 0 to 1, that pass the test. */
export const share = <Item>(items: readonly Item[], test: (item: Item, index: number) => boolean): number =>
  items.filter(test).length / Math.max(1, items.length);

/** The `count` items that cost least, cheapest first. */
export const lowest = <Item>(items: readonly Item[], count: number, cost: (item: Item) => number): Item[] =>
  items
    .map((item) => ({ item, cost: cost(item) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, Math.ceil(count))
    .map(({ item }) => item);
