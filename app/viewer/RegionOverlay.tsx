import { type PointerEvent, type ReactElement, useRef } from 'react';
import type { Point } from '../../src/engine/readout.ts';
import type { Margins } from '../../src/filters/clip/crop.ts';
import type { OpenTape } from '../store.ts';
import { useShapes } from './drawing.ts';
import { type Box, boxOf, pointIn } from './geometry.ts';
import { between, dragged, type Edge, EDGES, snapped } from './region.ts';
import { useLook } from './store.ts';

const GRIPS: readonly (readonly Edge[])[] = [
  ...EDGES.map((edge) => [edge]),
  ...(['left', 'right'] as const).flatMap((side) => [[side, 'top'] as const, [side, 'bottom'] as const]),
];

interface Props {
  tape: OpenTape;
  region: Margins;
  /** Where the source's picture lies. */
  place: Box;
}

/** For a pointer. The fields of `RegionBar` do the same by keyboard. */
export function RegionOverlay({ tape, region, place }: Props): ReactElement | undefined {
  const surface = useRef<HTMLDivElement>(null);
  const onDrag = useRef<(to: Point) => Margins>(undefined);
  const shape = useShapes(tape)?.at(-1);
  if (!shape) return undefined;
  const { format, framing } = shape;
  const margins = snapped(format, region);
  const isWhole = EDGES.every((edge) => margins[edge] === 0);

  function sampleAt({ clientX, clientY }: PointerEvent): Point {
    const { x, y } = pointIn(surface.current?.getBoundingClientRect() ?? place, { x: clientX, y: clientY });
    return { x: x * format.width, y: y * format.height };
  }

  /** Without edges to move, it draws a new rectangle. Other buttons are left to pan. */
  function grab(event: PointerEvent, edges?: readonly Edge[]): void {
    if (event.button !== 0) return;
    event.stopPropagation();
    surface.current?.setPointerCapture(event.pointerId);
    const from = sampleAt(event);
    onDrag.current = (to) =>
      edges ? dragged(format, margins, edges, { x: to.x - from.x, y: to.y - from.y }) : between(format, from, to);
  }

  const inset = [
    margins.top / format.height,
    margins.right / format.width,
    margins.bottom / format.height,
    margins.left / format.width,
  ];
  return (
    <div
      ref={surface}
      className="region"
      style={boxOf(place, framing)}
      onPointerDown={(event) => grab(event)}
      onPointerMove={(event) => onDrag.current && useLook.setState({ region: onDrag.current(sampleAt(event)) })}
      onLostPointerCapture={() => (onDrag.current = undefined)}
    >
      <div
        className="rectangle"
        style={{ inset: inset.map((share) => `${100 * share}%`).join(' '), cursor: isWhole ? undefined : 'move' }}
        onPointerDown={(event) => grab(event, isWhole ? undefined : EDGES)}
      >
        {GRIPS.map((edges) => (
          <div
            key={edges.join()}
            className="grip"
            data-edges={edges.join(' ')}
            onPointerDown={(event) => grab(event, edges)}
          />
        ))}
      </div>
    </div>
  );
}
