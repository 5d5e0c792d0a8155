import type { Remote } from 'comlink';
import type { Comparison, Scope } from '../../engine/comparison/comparison.ts';
import type { Engine } from '../../engine/engine.ts';
import type { OnProgress } from '../../engine/export.ts';

/** The page's calls for `retrace compare`. The comparison lasts as long as the page. */
export function comparing(engine: Remote<Engine>, chosenFiles: () => File[], onProgress: OnProgress) {
  let comparison: Remote<Comparison>;
  let scope: Scope;
  return {
    async compare(range?: readonly [from: number, to: number]) {
      const [file, reference] = chosenFiles();
      comparison = await engine.compare(file, reference);
      return (scope = await comparison.scope(range));
    },
    useLpips: () => comparison.useLpips(chosenFiles()[0]),
    measure(from: number, to: number, withLuma: boolean) {
      onProgress({ stage: 'pictures', done: from - scope.from, total: scope.to - scope.from });
      return comparison.measure(from, to, withLuma);
    },
    comparisonWarnings: () => comparison.warnings(),
  };
}
