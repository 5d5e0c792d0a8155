import { type ReactElement, useEffect, useRef } from 'react';
import { sourceTime } from '../../src/graph/timeline.ts';
import type { Outline } from '../../src/engine/tape.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { frameAt, timeOf } from './time.ts';

const TILES = 12;
/** Twice a tile's height on the page, for dense screens. */
const TILE_HEIGHT = 104;

/** Pictures of the source, spread evenly along the clip. They do not depend on the steps, except those that cut. */
export function Filmstrip({ tape, outline }: { tape: OpenTape; outline: Outline }): ReactElement {
  const strip = useRef<HTMLDivElement>(null);
  // The analysis has the decoder first.
  const isAnalysed = useStudio((studio) => studio.analysis.state !== 'running');
  const duration = timeOf(outline, outline.length);
  // As text, so that a new outline of the same frames starts nothing.
  const frames = Array.from({ length: TILES }, (_, tile) =>
    frameAt(tape.source, sourceTime(outline.timeline, (duration * (tile + 0.5)) / TILES)),
  ).join();

  useEffect(() => {
    if (!isAnalysed) return undefined;
    const canvases = [...(strip.current?.querySelectorAll('canvas') ?? [])];
    const wanted = frames.split(',').map(Number);
    let isCurrent = true;
    const fill = async (): Promise<void> => {
      for (const [tile, canvas] of canvases.entries()) {
        // A tile that cannot be made stays blank; the viewer says why when the playhead gets there.
        const image = await tape.remote.thumbnail(wanted[tile], TILE_HEIGHT).catch(() => undefined);
        if (!isCurrent) return;
        if (!image) continue;
        Object.assign(canvas, { width: image.width, height: image.height });
        canvas.getContext('2d')?.putImageData(image, 0, 0);
      }
    };
    void fill();
    return () => {
      isCurrent = false;
    };
  }, [tape, frames, isAnalysed]);

  return (
    <div className="filmstrip" ref={strip} aria-hidden>
      {Array.from({ length: TILES }, (_, tile) => (
        <canvas key={tile} />
      ))}
    </div>
  );
}
