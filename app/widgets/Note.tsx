import type { ReactElement, ReactNode } from 'react';
import { Icon } from './Icon.tsx';

/** An error stops something from happening; a warning does not. */
export function Note({ kind, children }: { kind: 'error' | 'warning'; children: ReactNode }): ReactElement {
  return (
    <p className={`note ${kind}`} role={kind === 'error' ? 'alert' : 'note'}>
      <Icon name="warning" />
      <span>{children}</span>
    </p>
  );
}
