// On the GPU a picture's integers are packed into words, with each row padded to a whole quad.
import { quadsAcross, type Size } from '../gpu/plane.ts';
import { type Coding, type Picture, type PicturePlane, sampleBytes } from './picture.ts';

const paddedRowBytes = (size: Size, coding: Coding): number => 4 * quadsAcross(size) * sampleBytes(coding);

export const packedSize = (size: Size, coding: Coding): Size => ({
  width: (paddedRowBytes(size, coding) / 4) * size.height,
  height: 1,
});

export function padRows(picture: Picture, plane: PicturePlane, coding: Coding): Uint8Array<ArrayBuffer> {
  const { offset, rowBytes, height } = plane;
  const stride = paddedRowBytes(plane, coding);
  const rows = picture.subarray(offset, offset + rowBytes * height);
  if (stride === rowBytes) return rows;
  const padded = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) padded.set(rows.subarray(y * rowBytes, (y + 1) * rowBytes), y * stride);
  return padded;
}

export function unpadRows(padded: Uint8Array, picture: Picture, plane: PicturePlane, coding: Coding): void {
  const { offset, rowBytes, height } = plane;
  const stride = paddedRowBytes(plane, coding);
  if (stride === rowBytes) {
    picture.set(padded.subarray(0, rowBytes * height), offset);
    return;
  }
  for (let y = 0; y < height; y++) {
    picture.set(padded.subarray(y * stride, y * stride + rowBytes), offset + y * rowBytes);
  }
}
