import { countOperations } from './arithmetic.ts';
import type { Entry } from './meter.ts';
import type { KernelReport, Limits } from './report.ts';

export const sumOf = <Item>(items: readonly Item[], value: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0);

/** What each kernel does for one of the frames that the entries made. */
export function tally(entries: readonly Entry[], frames: number, limits: Limits): KernelReport[] {
  const counted = new Map<string, number>();
  function operationsOf({ kernel, dispatch, contents }: Entry): number {
    const key = JSON.stringify([kernel.key, dispatch.uniforms, dispatch.planes], (name, value: unknown) =>
      name === 'buffer' ? undefined : value,
    );
    const operations = counted.get(key) ?? countOperations(kernel, dispatch, contents);
    counted.set(key, operations);
    return operations;
  }

  const names = [...new Set(entries.map(({ kernel }) => kernel.name))];
  const kernels = names.map((name): KernelReport => {
    const own = entries.filter(({ kernel }) => kernel.name === name);
    const megabytes = sumOf(own, ({ bytes }) => bytes) / 1e6 / frames;
    const gigaflops = sumOf(own, operationsOf) / 1e9 / frames;
    const milliseconds = sumOf(own, (entry) => entry.milliseconds ?? 0) / frames;
    const least = Math.max(megabytes / limits.gigabytes_per_second, (1000 * gigaflops) / limits.gigaflops_per_second);
    const timing = milliseconds > 0 && { milliseconds, share_of_limit: least / milliseconds };
    return { name, ...timing, dispatches: own.length / frames, megabytes, gigaflops };
  });
  return kernels.sort((a, b) => (b.milliseconds ?? 0) - (a.milliseconds ?? 0) || b.megabytes - a.megabytes);
}
