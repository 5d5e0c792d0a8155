import type { ReactElement, ReactNode } from 'react';

export function Busy({ children }: { children: ReactNode }): ReactElement {
  return (
    <p className="busy" role="status">
      <span className="spinner" />
      <span>{children}…</span>
    </p>
  );
}
