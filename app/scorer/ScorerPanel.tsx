import { lazy, type ReactElement, Suspense } from 'react';
import { Button, Disclosure, DisclosurePanel } from 'react-aria-components';
import type { OpenTape } from '../store.ts';

const ScorerChoice = lazy(() => import('./ScorerChoice.tsx'));

/** Closed, and not even loaded, until asked for. */
export function ScorerPanel({ tape }: { tape: OpenTape }): ReactElement {
  return (
    <Disclosure>
      {({ isExpanded }) => (
        <>
          <Button slot="trigger" className="text-button">
            How is damage found?
          </Button>
          <DisclosurePanel>
            <Suspense>{isExpanded && <ScorerChoice tape={tape} />}</Suspense>
          </DisclosurePanel>
        </>
      )}
    </Disclosure>
  );
}
