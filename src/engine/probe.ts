import type { FieldOrder, Layout, Matrix } from '../graph/format.ts';
import type { Coding } from '../graph/picture.ts';
import { type Ratio, valueOf } from '../graph/ratio.ts';
import type { Capture } from '../media/capture.ts';

/** What a file says about itself. `retrace probe` prints it as it is, hence the snake_case. */
export interface Probe {
  readonly container: string;
  /** In seconds. */
  readonly duration: number;
  readonly warnings: readonly string[];
  readonly video: {
    readonly codec: string;
    readonly width: number;
    readonly height: number;
    readonly frames: number;
    readonly rate: Ratio;
    readonly chroma: Layout;
    readonly depth: number;
    readonly field_order: FieldOrder;
    readonly pixel_aspect: Ratio;
    readonly matrix: Matrix;
    readonly range: Coding['range'];
  };
  readonly audio: readonly { readonly codec: string; readonly sample_rate: number; readonly channels: number }[];
}

export function probe({ container, codec, format, coding, length, soundTracks, warnings }: Capture): Probe {
  return {
    container,
    duration: length / valueOf(format.rate),
    warnings: [...warnings],
    video: {
      codec,
      width: format.width,
      height: format.height,
      frames: length,
      rate: format.rate,
      chroma: format.layout,
      depth: coding.depth,
      field_order: format.fieldOrder,
      pixel_aspect: format.pixelAspect,
      matrix: format.matrix,
      range: coding.range,
    },
    audio: soundTracks.map((track) => ({
      codec: track.codec,
      sample_rate: track.sampleRate,
      channels: track.channels,
    })),
  };
}
