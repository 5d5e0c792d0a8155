import { damagedLines, type Line, randomFrom } from '../../src/filters/damage/faults.ts';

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

const CREASE = { mistracking: 1, edge_waving: 1, chroma_loss: 1, tape_noise: 1, undersaturation: 1 };
/** In samples: a stretch holds one streak at most. */
const STRETCH = 60;

/** A line that has moved shows the blanking interval. */
function shifted(row: Uint8ClampedArray, by: number, blank: number): number[] {
  return Array.from(row, (_, x) => (x + by >= 0 && x + by < row.length ? row[x + by] : blank));
}

function damageLuma(row: Uint8ClampedArray, { shift, snow, grain, streaks }: Line, random: () => number): void {
  row.set(
    shifted(row, Math.round(shift * width), 16).map((y) => y + snow * (126 + 55 * hiss() - y) + 219 * grain * hiss()),
  );
  for (let start = Math.floor(random() * STRETCH); start < width; start += STRETCH) {
    if (random() < streaks) row.fill(random() < 0.25 ? 20 : 224, start, start + 4 + STRETCH * random() ** 2);
  }
}

/** Gives a recorded field the faults of a creased stretch of tape, as `simulate_tape` draws them. */
export function damageField(picture: Uint8ClampedArray, frame: number, parity: number): void {
  const random = randomFrom(frame, parity);
  damagedLines(height / 2, CREASE, frame, parity).forEach((line, y) => {
    const start = (2 * y + parity) * width;
    damageLuma(picture.subarray(start, start + width), line, random);
    [line.cb, line.cr].forEach((tint, plane) => {
      const row = picture.subarray(((2 + plane) * width * height + start) / 2).subarray(0, width / 2);
      const levels = shifted(row, Math.round((line.shift * width) / 2), 128);
      row.set(levels.map((level) => 128 + ((level - 128) * line.saturation + 224 * tint) * (1 - line.snow)));
    });
  });
}
