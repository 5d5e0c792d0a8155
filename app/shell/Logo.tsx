import type { ReactElement } from 'react';

export function Logo(): ReactElement {
  return (
    <span className="logo">
      <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" />
      Retrace
    </span>
  );
}
