// Curves between a sample and the light that it stands for. Each is a formula's text, and gives no light below black.
import type { Transfer } from '../../graph/format.ts';

/** `bt709` is the curve of the screen that such video is made for: BT.1886, a power of 2.4. */
export const TO_LIGHT: Record<Transfer, string> = {
  bt709: 'x 0 max 2.4 pow',
  srgb: 'x 0.04045 <= x 0 max 12.92 / x 0 max 0.055 + 1.055 / 2.4 pow ?',
  linear: 'x',
};

export const FROM_LIGHT: Record<Transfer, string> = {
  bt709: `x 0 max ${1 / 2.4} pow`,
  srgb: `x 0.0031308 <= x 0 max 12.92 * x 0 max ${1 / 2.4} pow 1.055 * 0.055 - ?`,
  linear: 'x',
};
