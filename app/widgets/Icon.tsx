import type { ReactElement } from 'react';

/** Strokes on a 16x16 grid. */
const PATHS = {
  add: 'M8 3v10M3 8h10',
  back: 'M4 3.5v9M12 3.5 6.5 8 12 12.5z',
  camera: 'M2 5h2.5l1-2h5l1 2H14v8H2zM8 6.5a2.25 2.25 0 1 0 0 4.5 2.25 2.25 0 0 0 0-4.5',
  chevron: 'm4.5 6.5 3.5 3.5 3.5-3.5',
  close: 'm4 4 8 8M12 4l-8 8',
  difference: 'M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11v11M8 5.5h4.5M8 8h5.5M8 10.5h4.5',
  done: 'm3 8.5 3.5 3.5L13 4.5',
  down: 'M8 3v10M4 9l4 4 4-4',
  export: 'M8 2.5V10M4.5 7 8 10.5 11.5 7M3 13.5h10',
  flip: 'M5.5 5.5h8v7h-8zM2.5 10V3h8',
  forward: 'M12 3.5v9M4 3.5 9.5 8 4 12.5z',
  fullScreen: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  halves: 'M2 4h12v8H2zM8 2v12',
  inspect: 'M1.5 8Q4 3.5 8 3.5T14.5 8Q12 12.5 8 12.5T1.5 8M8 6.25a1.75 1.75 0 1 0 0 3.5 1.75 1.75 0 0 0 0-3.5',
  keys: 'M1.5 4h13v8h-13zM4.5 6.75h.1M8 6.75h.1M11.5 6.75h.1M5.5 9.5h5',
  muted: 'M2 6v4h2.5L8 13V3L4.5 6zM11 6.25l3.5 3.5M14.5 6.25 11 9.75',
  next: 'm6 3.5 4.5 4.5L6 12.5',
  options: 'M2.5 5h11M2.5 11h11M6 3v4M10 9v4',
  pair: 'M1.5 4.5h5v7h-5zM9.5 4.5h5v7h-5z',
  pause: 'M4.5 3.5h1.5v9H4.5zM10 3.5h1.5v9H10z',
  pin: 'M6 2.5h4M6.5 2.5v4L4 9.5h8l-2.5-3v-4M8 9.5V14',
  play: 'M5.5 3.5v9L12.5 8z',
  region: 'M4.5 1.5v10h10M1.5 4.5h10v10',
  redo: 'M10.5 3 13.5 6l-3 3M13.5 6H6.5a3.5 3.5 0 0 0 0 7H9',
  previous: 'M10 3.5 5.5 8l4.5 4.5',
  remove: 'M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9',
  reset: 'M3 3v3.5h3.5M3.3 6.3A5 5 0 1 1 3.5 10',
  scopes: 'M3 13.5V9M6.3 13.5v-11M9.7 13.5V6M13 13.5v-3',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.5 10.5l3 3',
  speaker: 'M2 6v4h2.5L8 13V3L4.5 6zM10.5 6a3 3 0 0 1 0 4M12.5 4a6 6 0 0 1 0 8',
  undo: 'M5.5 3 2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7',
  subtract: 'M3 8h10',
  up: 'M8 13V3M4 7l4-4 4 4',
  warning: 'M8 2 14.5 13.5h-13zM8 6.5v3M8 11.5v.1',
  whole: 'M2 3.5v9M14 3.5v9M4.5 8h7M6.5 6l-2 2 2 2M9.5 6l2 2-2 2',
  wipe: 'M5.5 5 2.5 8l3 3M10.5 5l3 3-3 3',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactElement {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden>
      <path d={PATHS[name]} />
    </svg>
  );
}
