import { type Format, isChroma } from '../../graph/format.ts';

/** The values of a plane that are meant to be seen. */
export const spanOf = (format: Format, plane: number): readonly [lowest: number, highest: number] =>
  isChroma(format, plane) ? [-0.5, 0.5] : [0, 1];
