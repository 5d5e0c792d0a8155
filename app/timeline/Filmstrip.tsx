import { type ReactElement, useCallback } from 'react';
import type { Outline } from '../../src/engine/tape.ts';
import { displayAspect } from '../../src/graph/format.ts';
import { mapOf } from '../../src/graph/frame-map.ts';
import type { OpenTape } from '../store.ts';
import { Lane, type Paint } from './Lane.tsx';
import type { Sheet } from './sheet.ts';
import { thumbnailsOf } from './thumbnails.ts';

/** Below the pictures, for the scene cuts. */
const TICKS = 7;
/** So that a tall, narrow picture does not call for hundreds. */
const NARROWEST_TILE = 36;

/** Fills a tile with the middle of a picture. */
function cover({ pen }: Sheet, picture: OffscreenCanvas, x: number, width: number, height: number): void {
  const scale = Math.max(width / picture.width, height / picture.height);
  const [across, down] = [width / scale, height / scale];
  pen.drawImage(picture, (picture.width - across) / 2, (picture.height - down) / 2, across, down, x, 0, width, height);
}

/** Pictures of the source along the clip, and its scene cuts. They do not depend on the steps, except those that cut. */
export function Filmstrip({ tape, outline }: { tape: OpenTape; outline: Outline }): ReactElement {
  const thumbnails = thumbnailsOf(tape);
  const paint = useCallback<Paint>(
    (sheet) => {
      const height = sheet.height - TICKS;
      const natural = Math.max(height * displayAspect(tape.source.format), NARROWEST_TILE);
      const frames = Math.max(1, Math.round((natural * sheet.span) / sheet.width));
      // Frames on a coarse grid come up again at the next zoom, and are then at hand.
      const grid = 2 ** Math.floor(Math.log2(Math.max(frames / 2, 1)));
      const end = Math.min(sheet.start + sheet.span, outline.length);
      const wanted = [];
      for (let first = Math.floor(sheet.start / frames) * frames; first < end; first += frames) {
        const after = Math.min(first + frames, outline.length);
        const middle = Math.max(first, Math.floor((first + after) / 2 / grid) * grid);
        const frame = mapOf(tape.source).frameLike(mapOf(outline), middle);
        const [x, width] = [
          Math.round(sheet.xOf(first)),
          Math.round(sheet.xOf(after)) - Math.round(sheet.xOf(first)) - 1,
        ];
        const picture = thumbnails.near(frame, frames - 1);
        sheet.ink('raised');
        if (picture) cover(sheet, picture, x, Math.max(width, 1), height);
        else sheet.pen.fillRect(x, 0, width, height);
        wanted.push(frame);
      }
      thumbnails.wish('strip', wanted);
      sheet.pen.canvas.ariaBusy = String(!wanted.every((frame) => thumbnails.near(frame)));

      sheet.ink('muted');
      for (const x of new Set(outline.cuts.slice(1).map((cut) => Math.round(sheet.xOf(cut))))) {
        sheet.pen.fillRect(x - 1, height + 1, 1, TICKS);
      }
    },
    [tape, outline, thumbnails],
  );
  const scenes = outline.cuts.length;
  return (
    <Lane
      className="filmstrip"
      title="Scenes"
      summary={scenes > 1 ? `${scenes} scenes` : 'Pictures of the tape'}
      length={outline.length}
      paint={paint}
      watch={thumbnails.watch}
    />
  );
}
