import { type ReactElement, useCallback } from 'react';
import type { Pixel, Point } from '../../src/engine/readout.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { useAnswer } from './answer.ts';
import { useScreen } from './screen.ts';

interface Props {
  tape: OpenTape;
  point: Point;
  /** Of the left side and the right. */
  labels: readonly string[];
}

function Row({ label, pixel: { column, row, layout, codes } }: { label: string; pixel: Pixel }): ReactElement {
  const names = layout === 'rgb' ? ['R', 'G', 'B'] : ['Y', 'Cb', 'Cr'];
  return (
    <tr>
      <th scope="row">{label}</th>
      <td>
        {column}, {row}
      </td>
      {codes.map((code, plane) => (
        <td key={plane}>
          <span className="muted">{names[plane]}</span> {code.toFixed(1)}
        </td>
      ))}
    </tr>
  );
}

/** The samples of both sides at a point, once the pictures stand still. */
export function Readout({ tape, point: { x, y }, labels }: Props): ReactElement | undefined {
  const playing = useStudio((studio) => studio.playing);
  const left = useScreen((screen) => (playing || screen.isBusy ? undefined : screen.left?.view));
  const right = useScreen((screen) => (playing || screen.isBusy ? undefined : screen.right?.view));
  const pixels = useAnswer(
    useCallback(
      () => Promise.all([left, right].map(async (view) => view && tape.remote.viewer.pixel(view, { x, y }))),
      [tape, left, right, x, y],
    ),
  );
  if (!pixels?.some(Boolean)) return undefined;
  return (
    <table className="readout overlay" aria-label="Pixel">
      <tbody>{pixels.map((pixel, side) => pixel && <Row key={side} label={labels[side]} pixel={pixel} />)}</tbody>
    </table>
  );
}
