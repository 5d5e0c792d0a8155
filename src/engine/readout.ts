import { quadsAcross } from '../gpu/plane.ts';
import { type Clip, frameOf } from '../graph/clip.ts';
import { isInterlaced, type Layout, SUBSAMPLING } from '../graph/format.ts';
import { codeScale } from '../graph/picture.ts';
import type { PullOptions, Renderer } from '../graph/renderer.ts';

/** A place in the source's picture, in fractions of its width and height. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Pixel {
  /** In the clip's own luma samples. */
  readonly column: number;
  readonly row: number;
  readonly layout: Layout;
  /** Each plane's sample as an 8-bit code, neither rounded nor clamped. */
  readonly codes: readonly number[];
}

/** The column and the row under a point, if the clip reaches there. A field alone is stretched over both. */
export function pixelAt(
  { format: { width, height }, framing }: Pick<Clip, 'format' | 'framing'>,
  { x, y }: Point,
  field?: number,
): readonly [column: number, row: number] | undefined {
  const [across, down] = [(x - framing.left) / framing.width, (y - framing.top) / framing.height];
  if (!(across >= 0 && across < 1 && down >= 0 && down < 1)) return undefined;
  const row = field === undefined ? Math.floor(down * height) : 2 * Math.floor(down * Math.ceil((height - field) / 2));
  return [Math.floor(across * width), Math.min(row + (field ?? 0), height - 1)];
}

/** Reads the samples as the clip holds them, before anything is done for the screen. */
export async function readPixel(
  renderer: Renderer,
  clip: Clip,
  n: number,
  [column, row]: readonly [number, number],
  options: PullOptions,
): Promise<Pixel> {
  const { format, channels } = clip;
  const { layout } = format;
  const [across, down] = SUBSAMPLING[layout];
  // The chroma rows of an interlaced picture belong to its fields in turn.
  const chromaRow = down === 2 && isInterlaced(format) ? 2 * Math.floor(row / 4) + (row % 2) : Math.floor(row / down);
  const pick = (planes: Uint8Array[]): number[] =>
    planes.map((bytes, plane) => {
      const [x, y] = plane === 0 ? [column, row] : [Math.floor(column / across), chromaRow];
      const index = Math.min(y, channels[plane].height - 1) * 4 * quadsAcross(channels[plane]) + x;
      const { gain, offset } = codeScale(
        format,
        { depth: 8, range: layout === 'rgb' ? 'full' : clip.coding.range },
        plane,
      );
      return new Float32Array(bytes.buffer, bytes.byteOffset)[index] * gain + offset;
    });
  const codes = await renderer.pull(frameOf(clip, n), (planes, commands) => commands.read(planes, pick), options);
  return { column, row, layout, codes };
}
