import { type Format, SUBSAMPLING } from '../graph/format.ts';
import type { Findings } from './findings.ts';

type Crop = Findings['crop'];

/** Each side is rounded up to whole chroma samples, and to whole pairs of them if fields must keep their parity. */
export function roundCrop({ left, top, right, bottom }: Crop, format: Format, fielded: boolean): Crop {
  const [across, down] = SUBSAMPLING[format.layout];
  // Never odd, since a 4:2:0 export needs even sides.
  const [columnStep, rowStep] = [Math.max(2, across), fielded ? 2 * down : 2];
  const columns = (count: number): number => columnStep * Math.ceil(count / columnStep);
  const rows = (count: number): number => rowStep * Math.ceil(count / rowStep);
  const crop = { left: columns(left), top: rows(top), right: columns(right), bottom: rows(bottom) };
  const leavesPicture = crop.left + crop.right < format.width && crop.top + crop.bottom < format.height;
  return leavesPicture ? crop : { left: 0, top: 0, right: 0, bottom: 0 };
}
