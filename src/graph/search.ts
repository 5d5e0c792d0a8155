/** The first of 0 up to `count` that passes a test which, once passed, stays passed; `count` if none does. */
export function firstPassing(count: number, test: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
