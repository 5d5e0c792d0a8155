import { type ReactElement, useEffect, useState } from 'react';
import type { ExportPlan } from '../../src/engine/export.ts';
import { valueOf } from '../../src/graph/ratio.ts';
import { isAbort, messageOf } from '../engine.ts';
import { recipeOf } from '../recipe/entries.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { markedParts, spanOf } from '../timeline/parts.ts';
import { useTimeline } from '../timeline/store.ts';
import { isPending, useQueue } from './queue.ts';
import { bytesInWords, orderOf } from './settings.ts';
import { durationInWords, lengthInWords } from './time-left.ts';

interface Expected {
  readonly plan?: ExportPlan;
  readonly files?: number;
  readonly isExcerpt?: boolean;
  /** It follows the plan, since it is measured. */
  readonly seconds?: number;
  readonly refusal?: string;
}

/** What the export would write and how long it would take, or why it cannot be made. */
export function useExpected(tape: OpenTape): Expected {
  const entries = useStudio((studio) => studio.entries);
  const settings = useStudio((studio) => studio.exportSettings);
  const markers = useTimeline();
  const [expected, setExpected] = useState<Expected>({});
  useEffect(() => {
    const superseding = new AbortController();
    const { signal } = superseding;
    const tell = (news: Expected): void => {
      if (!signal.aborted) setExpected(news);
    };
    async function foresee(): Promise<void> {
      const whole = orderOf(settings, recipeOf(entries));
      const parts = await markedParts(tape, whole.recipe);
      const order = { ...whole, ...parts[0], range: spanOf(parts) };
      const isExcerpt = markers.inPoint !== undefined || markers.outPoint !== undefined;
      const known = { plan: await tape.remote.planExport(order), files: parts.length, isExcerpt };
      tell(known);
      signal.throwIfAborted();
      signal.addEventListener('abort', () => void tape.remote.cancelTiming());
      tell({ ...known, seconds: await tape.remote.timeExport(order) });
    }
    foresee().catch((error: unknown) => isAbort(error) || tell({ refusal: messageOf(error) }));
    return () => superseding.abort();
  }, [tape, settings, entries, markers]);
  return expected;
}

export function Forecast({ plan, files = 1, isExcerpt, seconds, refusal }: Expected): ReactElement {
  const container = useStudio(({ exportSettings }) => exportSettings.container.toUpperCase());
  const rate = useStudio(({ built }) => built && valueOf(built.outline.format.rate));
  const isSurveyed = useStudio(({ survey }) => survey?.state === 'done');
  const ahead = useQueue((queue) => queue.filter(isPending).length);
  const start = ahead > 0 ? 'It waits for the exports before it.' : !isSurveyed && 'Reading the tape may come first.';
  const unknown = refusal === undefined ? 'Measuring…' : '–';
  return (
    <div className="forecast" role="status">
      <dl>
        <div>
          <dt className="heading">Size</dt>
          <dd>{plan ? `About ${bytesInWords(plan.bytes)}` : unknown}</dd>
        </div>
        <div>
          <dt className="heading">Time to export</dt>
          <dd>{seconds === undefined ? unknown : durationInWords(seconds)}</dd>
        </div>
      </dl>
      {plan && rate && (
        <p className="muted">
          {files > 1 ? `${files} ${container} files` : container} · {plan.width}×{plan.height} ·{' '}
          {lengthInWords(plan.frames / rate)}
          {isExcerpt && ', from the in point to the out point'}
        </p>
      )}
      {start && <p className="muted">{start}</p>}
    </div>
  );
}
