export const RASTER = { width: 720, height: 480 };

const { width, height } = RASTER;
const BORDER = { left: 10, right: 8 };
/** The last lines of a field, read while the deck changes from one head to the other. */
const SWITCHING_LINES = 4;
/** In 8-bit levels, before the tape's low pass draws it out into streaks. */
const NOISE = { luma: 8, chroma: 10 };
/** How much of each new sample the low pass takes. Colour has far less bandwidth, so it also comes late. */
const RESPONSE = { luma: 0.62, chroma: 0.34 };
/** How much later still the deck plays the colour, in chroma samples. */
const CHROMA_DELAY = 1;

let seed = 1993;

/** Roughly normal, with a deviation of 1: the sum of four bytes of an xorshift generator. */
function hiss(): number {
  seed ^= seed << 13;
  seed ^= seed >>> 17;
  seed ^= seed << 5;
  return ((seed & 255) + ((seed >> 8) & 255) + ((seed >> 16) & 255) + (seed >>> 24) - 510) / 148;
}

/** Writes a field of RGBA into its lines of a 4:2:2 BT.601 picture, as it would come back from a VHS tape. */
export function recordField(rgba: Uint8ClampedArray, picture: Uint8ClampedArray, parity: number): void {
  const lines = height / 2;
  for (let line = 0; line < lines; line++) {
    const torn = Math.max(line - (lines - SWITCHING_LINES) + 1, 0);
    const skew = torn && Math.round(14 + 7 * torn + 3 * hiss());
    const noise = NOISE.luma * (torn ? 3 : 1);
    const lumaRow = (2 * line + parity) * width;
    const cbRow = width * height + lumaRow / 2;
    const crRow = cbRow + (width * height) / 2;
    let y = 0;
    let cb = 0;
    let cr = 0;
    for (let x = 0; x < width; x++) {
      const isBlank = x < BORDER.left + skew || x >= width - BORDER.right;
      const at = 4 * (line * width + x - skew);
      const red = isBlank ? 0 : rgba[at];
      const green = isBlank ? 0 : rgba[at + 1];
      const blue = isBlank ? 0 : rgba[at + 2];
      const luma = 0.299 * red + 0.587 * green + 0.114 * blue;
      y += RESPONSE.luma * (luma + (isBlank ? 2 : noise) * hiss() - y);
      picture[lumaRow + x] = 16 + (y * 219) / 255;
      if (x % 2 === 1) continue;
      const speckle = isBlank ? 0 : NOISE.chroma;
      cb += RESPONSE.chroma * ((blue - luma) / 1.772 + speckle * hiss() - cb);
      cr += RESPONSE.chroma * ((red - luma) / 1.402 + speckle * hiss() - cr);
      // What runs off the end of the line is blank, like the start that it stands in for.
      const column = (x / 2 + CHROMA_DELAY) % (width / 2);
      picture[cbRow + column] = 128 + (cb * 224) / 255;
      picture[crRow + column] = 128 + (cr * 224) / 255;
    }
  }
}
