import { useCallback, useEffect, useRef, useState } from 'react';
import type { Chart } from '../../src/engine/overview.ts';
import { type OpenTape, useStudio } from '../store.ts';

/**
 * The worker's latest answer to a question that changes. Questions that are overtaken while they wait are skipped, so a
 * drag cannot pile them up. One that fails leaves the last answer: the recipe panel and the viewer say what is wrong.
 */
export function useAnswer<Answer>(ask: () => Promise<Answer> | undefined): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  const turn = useRef(Promise.resolve());
  useEffect(() => {
    let isLatest = true;
    turn.current = turn.current
      .then(async () => {
        if (isLatest) setAnswer(await ask());
      })
      .catch(() => undefined);
    return () => void (isLatest = false);
  }, [ask]);
  return answer;
}

/** Nothing, until the whole tape has been read. */
export function useChart({ remote }: OpenTape): Chart | undefined {
  const isRead = useStudio(({ survey }) => survey?.state === 'done');
  return useAnswer(useCallback(() => (isRead ? remote.overview.chart() : undefined), [remote, isRead]));
}
