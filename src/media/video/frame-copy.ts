import type { Format, Layout, Size } from '../../graph/format.ts';
import { LUMA_WEIGHTS, SUBSAMPLING } from '../../graph/format.ts';
import { type Coding, codeScale, type Picture, pictureBytes, picturePlanes } from '../../graph/picture.ts';

/** The size and sampling in which a decoder gives its frames. */
export interface FrameShape extends Size {
  readonly layout: Layout;
  readonly depth: number;
}

type Target = Size & Pick<Format, 'layout' | 'matrix'>;

const PLANAR = /^I(420|422|444)(?:P(\d+))?$/;
const LAYOUTS: Record<string, Layout> = { 420: '4:2:0', 422: '4:2:2', 444: '4:4:4' };

/** A frame that is not planar YUV counts as 8-bit 4:2:0, which is what hardware decoders work in. */
export function frameShape(frame: VideoFrame): FrameShape {
  const { width, height } = frame.visibleRect ?? { width: frame.codedWidth, height: frame.codedHeight };
  const [, sampling = '420', depth = '8'] = PLANAR.exec(frame.format ?? '') ?? [];
  return { width, height, layout: LAYOUTS[sampling], depth: Number(depth) };
}

async function copyPlanar(frame: VideoFrame, target: Target, coding: Coding): Promise<Picture> {
  const picture = new Uint8Array(pictureBytes(target, coding));
  const layout = picturePlanes(target, coding).map(({ offset, rowBytes }) => ({ offset, stride: rowBytes }));
  await frame.copyTo(picture, { layout });
  return picture;
}

async function copyNv12(frame: VideoFrame, target: Target, coding: Coding): Promise<Picture> {
  const picture = new Uint8Array(pictureBytes(target, coding));
  const [y, u, v] = picturePlanes(target, coding);
  const layout = [
    { offset: 0, stride: y.rowBytes },
    { offset: u.offset, stride: 2 * u.rowBytes },
  ];
  await frame.copyTo(picture, { layout });
  const pairs = picture.slice(u.offset);
  for (let at = 0; 2 * at < pairs.length; at++) {
    picture[u.offset + at] = pairs[2 * at];
    picture[v.offset + at] = pairs[2 * at + 1];
  }
  return picture;
}

/** Any frame can be drawn, whatever its format or size. It costs a rounding to 8-bit RGB. */
function copyDrawn(frame: VideoFrame, target: Target, coding: Coding): Picture {
  const { width, height } = target;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('There is no 2D canvas to read a frame through.');
  context.drawImage(frame, 0, 0, width, height);
  const { data } = context.getImageData(0, 0, width, height);

  const [kr, kb] = LUMA_WEIGHTS[target.matrix];
  const kg = 1 - kr - kb;
  const weights = [
    [kr, kg, kb],
    [-kr, -kg, 1 - kb].map((weight) => weight / (2 - 2 * kb)),
    [1 - kr, -kg, -kb].map((weight) => weight / (2 - 2 * kr)),
  ];
  const picture = new Uint8Array(pictureBytes(target, coding));
  const samples = coding.depth > 8 ? new Uint16Array(picture.buffer) : picture;
  let to = 0;
  picturePlanes(target, coding).forEach((size, plane) => {
    const [across, down] = plane > 0 ? SUBSAMPLING[target.layout] : [1, 1];
    const { gain, offset } = codeScale(target, coding, plane);
    const [red, green, blue] = weights[plane].map((weight) => (weight * gain) / (255 * down));
    for (let y = 0; y < size.height; y++) {
      for (let x = 0; x < size.width; x++) {
        let code = offset;
        for (let row = y * down; row < (y + 1) * down; row++) {
          const at = 4 * (Math.min(row, height - 1) * width + x * across);
          code += red * data[at] + green * data[at + 1] + blue * data[at + 2];
        }
        samples[to++] = Math.min(Math.round(code), 2 ** coding.depth - 1);
      }
    }
  });
  return picture;
}

/** Copies a frame into a picture of the target's shape, exactly wherever the two agree. */
export async function copyFrame(frame: VideoFrame, target: Target, coding: Coding): Promise<Picture> {
  const { width, height, layout, depth } = frameShape(frame);
  if (width === target.width && height === target.height && layout === target.layout && depth === coding.depth) {
    if (PLANAR.test(frame.format ?? '')) return copyPlanar(frame, target, coding);
    if (frame.format === 'NV12') return copyNv12(frame, target, coding);
  }
  return copyDrawn(frame, target, coding);
}
