import type { ReactElement } from 'react';
import { type LengthSearch, PLOTTED_KERNELS } from '../../src/filters/descale/native-length.ts';

const [WIDTH, HEIGHT] = [300, 90];
/** In 8-bit levels. A logarithmic scale has no place for 0. */
const LEAST_ERROR = 0.01;

/** Descale error against length, on a logarithmic scale. The native length is a narrow dip. */
export function ErrorPlot({ side, search }: { side: string; search: LengthSearch }): ReactElement | undefined {
  const { first, errors, native } = search;
  const curves = PLOTTED_KERNELS.map((kernel) => errors[kernel].map((error) => Math.log(LEAST_ERROR + error)));
  const last = first + curves[0].length - 1;
  if (last <= first) return undefined;
  const [low, high] = [Math.min(...curves.flat()), Math.max(...curves.flat()) + 0.01];
  const x = (length: number): number => (WIDTH * (length - first)) / (last - first);
  const y = (value: number): number => HEIGHT * (0.05 + (0.9 * (high - value)) / (high - low));
  const verdict = native === null ? 'no clear dip' : `a dip at ${native}`;
  return (
    <figure className="error-plot">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={`Error by ${side}, with ${verdict}`}>
        {native !== null && <line x1={x(native)} x2={x(native)} y2={HEIGHT} />}
        {curves.map((curve, index) => (
          <polyline
            key={PLOTTED_KERNELS[index]}
            className={PLOTTED_KERNELS[index]}
            points={curve.map((value, step) => `${x(first + step)},${y(value)}`).join(' ')}
          />
        ))}
      </svg>
      <figcaption>
        <span>{first}</span>
        <span>
          Error by {side}: {verdict}
        </span>
        <span>{last}</span>
      </figcaption>
    </figure>
  );
}

export function Legend(): ReactElement {
  return (
    <p className="legend">
      {PLOTTED_KERNELS.map((kernel) => (
        <span key={kernel} className={kernel}>
          {kernel}
        </span>
      ))}
    </p>
  );
}
