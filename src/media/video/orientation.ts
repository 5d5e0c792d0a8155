import type { Footage } from '../../graph/footage.ts';
import { type Format, isInterlaced } from '../../graph/format.ts';
import { type Coding, type Picture, pictureBytes, picturePlanes, sampleBytes } from '../../graph/picture.ts';

/** How stored pictures are turned for display: rows become columns first, and then the result is mirrored. */
export interface Orientation {
  readonly transpose: boolean;
  readonly mirrorX: boolean;
  readonly mirrorY: boolean;
}

function turnFormat(format: Format, { transpose, mirrorY }: Orientation): Format {
  const { width, height, layout, fieldOrder, pixelAspect } = format;
  if (transpose) {
    return {
      ...format,
      width: height,
      height: width,
      pixelAspect: [pixelAspect[1], pixelAspect[0]],
      // No layout subsamples rows alone, and fields that have become columns cannot be told apart.
      layout: layout === '4:2:2' || layout === '4:1:1' ? '4:4:4' : layout,
      fieldOrder: isInterlaced(format) ? 'unknown' : fieldOrder,
    };
  }
  const swapsFields = mirrorY && height % 2 === 0 && isInterlaced(format);
  return swapsFields ? { ...format, fieldOrder: fieldOrder === 'tff' ? 'bff' : 'tff' } : format;
}

function turnPicture(picture: Picture, stored: Format, shown: Format, coding: Coding, turn: Orientation): Picture {
  const turned = new Uint8Array(pictureBytes(shown, coding));
  const bytes = sampleBytes(coding);
  const sources = picturePlanes(stored, coding);
  picturePlanes(shown, coding).forEach(({ width, height, offset }, plane) => {
    const source = sources[plane];
    const columns = { count: source.width, stride: bytes };
    const rows = { count: source.height, stride: source.rowBytes };
    const steps = (length: number, mirror: boolean, { count, stride }: typeof rows): number[] =>
      Array.from({ length }, (_, at) => Math.floor(((mirror ? length - 1 - at : at) * count) / length) * stride);
    const across = steps(width, turn.mirrorX, turn.transpose ? rows : columns);
    let to = offset;
    for (const down of steps(height, turn.mirrorY, turn.transpose ? columns : rows)) {
      for (const step of across) {
        for (let byte = 0; byte < bytes; byte++) turned[to++] = picture[source.offset + down + step + byte];
      }
    }
  });
  return turned;
}

export function orient(footage: Footage, turn: Orientation): Footage {
  if (!turn.transpose && !turn.mirrorX && !turn.mirrorY) return footage;
  const { coding, length } = footage;
  const format = turnFormat(footage.format, turn);
  const picture = async (n: number): Promise<Picture> =>
    turnPicture(await footage.picture(n), footage.format, format, coding, turn);
  return { format, coding, length, picture };
}
