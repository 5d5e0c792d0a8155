import type { ReactElement } from 'react';
import { useUpdate } from './offline.ts';

export function UpdateNote(): ReactElement | undefined {
  if (!useUpdate(({ isWaiting }) => isWaiting)) return undefined;
  return (
    <p className="muted" role="status">
      A new version of Retrace is ready. It starts once you have closed all of its windows.
    </p>
  );
}
