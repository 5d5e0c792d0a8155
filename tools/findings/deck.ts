// Plays clean pictures through an analogue deck whose faults are known. Sizes are for 720x480 4:2:2, in 8-bit levels.
import type { Random } from '../../src/filters/damage/faults.ts';

export const [WIDTH, HEIGHT] = [720, 480];
export const FRAME_BYTES = 2 * WIDTH * HEIGHT;
const [BLACK, WHITE, GRAY] = [16, 235, 128];
const SAMPLING_MHZ = 13.5;

/** What every tape has. */
export interface Deck {
  /** In MHz. */
  readonly bandwidth: { readonly luma: number; readonly chroma: number };
  readonly noise: { readonly luma: number; readonly chroma: number };
  /** A standard deviation, in samples. */
  readonly jitter: number;
}

/** What a tape may have besides. Lengths are in luma samples and rows. */
export interface Faults {
  readonly borders?: { readonly left: number; readonly right: number };
  /** So many `lines` are torn by about `tear`, above `blank` black ones. */
  readonly headSwitch?: { readonly lines: number; readonly blank: number; readonly tear: number };
  readonly flagging?: number;
  /** The share of luma's detail that is added again. */
  readonly peaking?: number;
  readonly chromaDelay?: number;
  readonly levels?: { readonly black: number; readonly white: number };
  readonly cast?: readonly [cb: number, cr: number];
}

export const normal = (random: Random): number => 2 * (random() + random() + random() - 1.5);

/** A Hann-windowed sinc that is half down at `cutOff` cycles a sample, and moves the line `delay` to the right. */
function lowPass(cutOff: number, delay = 0): Float32Array {
  const reach = 0.9 / cutOff;
  const radius = Math.ceil(reach + Math.abs(delay));
  const taps = Float32Array.from({ length: 2 * radius + 1 }, (_, k) => {
    const x = k - radius + delay;
    const phase = 2 * Math.PI * cutOff * x;
    return Math.abs(x) >= reach
      ? 0
      : (phase === 0 ? 1 : Math.sin(phase) / phase) * Math.cos((Math.PI * x) / 2 / reach) ** 2;
  });
  const total = taps.reduce((a, b) => a + b);
  return taps.map((tap) => tap / total);
}

function filtered(line: Float32Array, taps: Float32Array): Float32Array {
  const radius = taps.length >> 1;
  const padded = new Float32Array(line.length + 2 * radius).fill(line[0]).fill(line[line.length - 1], line.length);
  padded.set(line, radius);
  const result = new Float32Array(line.length);
  for (let x = 0; x < line.length; x++) {
    let sum = 0;
    for (let k = 0; k < taps.length; k++) sum += taps[k] * padded[x + k];
    result[x] = sum;
  }
  return result;
}

/** Unit noise that has passed the filter. Lines take random stretches of it. */
function noiseBank(taps: Float32Array, random: Random): Float32Array {
  const gain = 1 / Math.hypot(...taps);
  return filtered(
    Float32Array.from({ length: 1 << 17 }, () => gain * normal(random)),
    taps,
  );
}

/** Gives the function that records one frame. */
export function recorder(deck: Deck, faults: Faults, random: Random): (frame: Uint8Array) => Uint8Array {
  const { borders = { left: 0, right: 0 }, headSwitch = { lines: 0, blank: 0, tear: 0 } } = faults;
  const { flagging = 0, peaking = 0, chromaDelay = 0, levels = { black: BLACK, white: WHITE }, cast = [0, 0] } = faults;
  const cutOffs = [deck.bandwidth.luma / SAMPLING_MHZ, (2 * deck.bandwidth.chroma) / SAMPLING_MHZ];
  const banks = cutOffs.map((cutOff) => noiseBank(lowPass(cutOff), random));
  const [coarse, gain] = [lowPass(0.07), (levels.white - levels.black) / (WHITE - BLACK)];

  function recordLine(clean: Uint8Array, plane: number, shift: number, torn: number): Float32Array {
    const [kind, step, blank] = plane === 0 ? [0, 1, BLACK] : [1, 2, GRAY];
    const delay = (shift + kind * chromaDelay) / step;
    const whole = Math.round(delay);
    const [first, end] = [borders.left / step, (WIDTH - borders.right) / step];
    const moved = new Float32Array(clean.length);
    for (let x = 0; x < clean.length; x++) {
      const from = Math.max(0, Math.min(x - whole, clean.length - 1));
      moved[x] = from < first || from >= end || (torn > 0 && from !== x - whole) ? blank : clean[from];
    }
    const line = filtered(moved, lowPass(cutOffs[kind], delay - whole));
    const blurred = plane === 0 && peaking > 0 ? filtered(line, coarse) : line;
    const sigma = (plane === 0 ? deck.noise.luma : deck.noise.chroma) * (1 + torn);
    const start = Math.floor(random(0, banks[kind].length - WIDTH));
    const [scale, zero] = plane === 0 ? [gain, levels.black] : [1 - torn, GRAY + cast[plane - 1]];
    for (let x = 0; x < line.length; x++) {
      line[x] = zero + scale * (line[x] + peaking * (line[x] - blurred[x]) - blank) + sigma * banks[kind][start + x];
    }
    return line;
  }

  return (frame) => {
    const tape = new Uint8ClampedArray(FRAME_BYTES);
    const drifts = [0, 0];
    for (let y = 0; y < HEIGHT; y++) {
      drifts[y % 2] = 0.8 * drifts[y % 2] + 0.6 * deck.jitter * normal(random);
      const depth = y - (HEIGHT - headSwitch.blank - headSwitch.lines);
      const tear = depth >= 0 ? headSwitch.tear * (1 + 0.06 * depth + 0.1 * normal(random)) : 0;
      const shift = drifts[y % 2] + flagging * Math.max(0, 1 - y / 70) ** 2 + tear;
      [0, 1, 1.5].forEach((planes, plane) => {
        const width = plane === 0 ? WIDTH : WIDTH / 2;
        const at = planes * WIDTH * HEIGHT + y * width;
        if (y >= HEIGHT - headSwitch.blank) tape.fill(plane === 0 ? levels.black : GRAY, at, at + width);
        else tape.set(recordLine(frame.subarray(at, at + width), plane, shift, depth >= 0 ? 0.3 : 0), at);
      });
    }
    return new Uint8Array(tape.buffer);
  };
}
