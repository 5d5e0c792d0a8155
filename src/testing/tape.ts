import type { Footage } from '../graph/footage.ts';
import { type FieldOrder, type Format, type Layout, type Siting, SUBSAMPLING } from '../graph/format.ts';
import { codeScale, type Coding, type Picture, pictureBytes, picturePlanes, sampleBytes } from '../graph/picture.ts';
import { ratio, times } from '../graph/ratio.ts';

/** A scene's Y, Cb or Cr in limited-range 8-bit levels, at a place in luma samples and a time in frames. */
export type Scene = (plane: number, x: number, y: number, time: number) => number;

/** A tape's faults. Lengths are in luma samples, and noise is a standard deviation in limited-range 8-bit levels. */
export interface Wear {
  readonly noise: { readonly luma: number; readonly chroma: number };
  /** How many successive lines of a field carry the same chroma noise, as after a delay line. */
  readonly chromaNoiseLines: number;
  readonly chromaShift: { readonly x: number; readonly y: number };
  /** How far colour is smeared to either side. */
  readonly bleed: number;
  /** The standard deviation of each line's displacement. */
  readonly jitter: number;
  /** How far right the top line lies. The bend dies away down the first fifth of the picture. */
  readonly flagging: number;
  /** How much of its fine detail the deck adds to luma again, along the line. */
  readonly sharpening: number;
  /** The share of lines with a white streak. */
  readonly dropouts: number;
  readonly borders: { readonly left: number; readonly top: number; readonly right: number; readonly bottom: number };
  /** How many lines at the bottom are torn sideways. */
  readonly headSwitch: number;
}

export interface TapeOptions extends Partial<Wear> {
  readonly seed?: number;
  readonly width?: number;
  readonly height?: number;
  readonly length?: number;
  readonly layout?: Exclude<Layout, 'rgb'>;
  readonly siting?: Siting;
  readonly coding?: Coding;
  readonly scan?: 'tff' | 'bff' | 'progressive';
  /** Spreads four film frames over ten fields, in the order that `scan` gives. */
  readonly telecine?: boolean;
  /** What the format says of the scan, rightly or not. */
  readonly tag?: FieldOrder;
  /** About how far things move in a frame, in luma samples. */
  readonly speed?: number;
  readonly scene?: Scene;
}

export interface Tape extends Footage {
  /** The scene with no wear, progressive: a frame for each field if the tape is interlaced, else for each frame. */
  readonly truth: Footage;
}

const UNWORN: Wear = {
  noise: { luma: 0, chroma: 0 },
  chromaNoiseLines: 1,
  chromaShift: { x: 0, y: 0 },
  bleed: 0,
  jitter: 0,
  flagging: 0,
  sharpening: 0,
  dropouts: 0,
  borders: { left: 0, top: 0, right: 0, bottom: 0 },
  headSwitch: 0,
};

/** An everyday VHS, to spread into the options. */
export const VHS = {
  noise: { luma: 4, chroma: 3 },
  chromaShift: { x: 3, y: 1 },
  bleed: 4,
  jitter: 0.4,
  dropouts: 0.005,
} as const satisfies Partial<Wear>;

/** Uniform numbers between 0 and 1 that depend on the keys alone, so that frames can be made in any order. */
function uniform(...keys: number[]): () => number {
  const scramble = (word: number): number => Math.imul(word ^ (word >>> 15), 0x2c1b3c6d) ^ (word >>> 11);
  let counter = keys.reduce((hash, key) => scramble(scramble(hash + key)), 0x51ed270b);
  return () => ((scramble(scramble(scramble((counter += 0x6d2b79f5)))) >>> 0) + 0.5) / 2 ** 32;
}

/** Near enough to a unit normal, and cheaper. */
const normal = (next: () => number): number => 2 * (next() + next() + next() - 1.5);
const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** A panning wall of tiles, each with a coloured disc and some with fine texture, and a ball that crosses it. */
function tiledWall(seed: number, width: number, height: number, speed: number): Scene {
  const [side, period] = [44, 8];
  const next = uniform(seed);
  const colour = (luma: number): number[] => [luma + 45 * next(), 88 + 80 * next(), 88 + 80 * next()];
  const tiles = Array.from({ length: period * period }, () => ({
    disc: colour(next() < 0.5 ? 35 : 165),
    radius: 7 + 10 * next(),
    texture: next() < 0.4 ? 14 : 0,
  }));
  const ball = colour(175);
  const wrap = (value: number, size: number): number => value - size * Math.floor(value / size);
  const cover = (dx: number, dy: number, radius: number): number =>
    clamp((radius - Math.sqrt(dx * dx + dy * dy)) / 2.5 + 0.5, 0, 1);

  return (plane, x, y, time) => {
    const travel = speed * time;
    const u = x + 0.8 * travel + 0.2 * y;
    const v = y + 0.3 * travel - 0.15 * x;
    const column = Math.floor(u / side);
    const row = Math.floor(v / side);
    const { disc, radius, texture } = tiles[wrap(row, period) * period + wrap(column, period)];
    const wall = plane === 0 ? 120 + 18 * Math.sin((2 * Math.PI * u) / (side * period)) : 128;
    const inDisc = cover(u - side * (column + 0.5), v - side * (row + 0.5), radius);
    const grain = plane === 0 && texture * inDisc > 0 ? texture * Math.sin(0.9 * u) * Math.sin(0.7 * v) : 0;
    const behind = wall + (disc[plane] + grain - wall) * inDisc;
    const ballX = wrap(width / 3 + 2 * travel, width);
    return behind + (ball[plane] - behind) * cover(x - ballX, y - height / 2, height / 10);
  };
}

/** Unit noise whose samples are correlated over about `streak` neighbours. */
function streakedNoise(length: number, streak: number, next: () => number): number[] {
  const memory = Math.exp(-1 / streak);
  const fresh = Math.sqrt(1 - memory ** 2);
  const noise = [normal(next)];
  for (let x = 1; x < length; x++) noise.push(memory * noise[x - 1] + fresh * normal(next));
  return noise;
}

interface Recording {
  readonly format: Format;
  readonly coding: Coding;
  readonly scene: Scene;
  readonly wear: Wear;
  readonly seed: number;
  /** When the even (0) or odd (1) lines of frame `n` were seen. */
  readonly timeOf: (n: number, parity: number) => number;
}

function recordLine({ format, scene, wear, seed, timeOf }: Recording, n: number, plane: number, row: number): number[] {
  const { width, height, layout, siting } = format;
  const [across, down] = plane === 0 ? [1, 1] : SUBSAMPLING[layout];
  const y = row * down + (siting === 'top_left' ? 0 : (down - 1) / 2);
  const time = timeOf(n, row % 2);
  const next = uniform(seed, n, row * down);
  const torn = y - (height - wear.headSwitch);
  const bend = wear.flagging * Math.exp(-y / (0.07 * height));
  const displacement = wear.jitter * normal(next) + bend + (torn >= 0 ? 14 + torn : 0);
  const dropout = next() < wear.dropouts && plane === 0 ? width * next() : Infinity;
  const noiseLine = plane === 0 ? row : 2 * Math.floor(row / 2 / wear.chromaNoiseLines) + (row % 2);
  const noise = streakedNoise(
    Math.ceil(width / across),
    plane === 0 ? 1.2 : 10 / across,
    uniform(seed, n, noiseLine, plane),
  );
  const smear = wear.bleed > 0 ? [-1, -0.5, 0, 0.5, 1].map((part) => part * wear.bleed) : [0];
  const { borders, chromaShift: shift } = wear;
  const sharpened = (x: number): number => {
    const level = scene(0, x, y, time);
    if (wear.sharpening === 0) return level;
    return level + wear.sharpening * (level - (scene(0, x - 3, y, time) + scene(0, x + 3, y, time)) / 2);
  };

  return noise.map((grain, column) => {
    const x = column * across + (siting === 'center' ? (across - 1) / 2 : 0) - displacement;
    if (x >= dropout && x < dropout + 40) return 235;
    const blanked =
      (borders.left > 0 && x < borders.left - 0.5) ||
      (borders.right > 0 && x > width - borders.right - 0.5) ||
      y < borders.top ||
      y >= height - borders.bottom;
    if (plane === 0) return (blanked ? 16 : sharpened(x)) + wear.noise.luma * grain;
    let sum = 0;
    for (const dx of smear) sum += scene(plane, x - shift.x + dx, y - shift.y, time);
    return (blanked ? 128 : sum / smear.length) + wear.noise.chroma * grain;
  });
}

function recordFrame(recording: Recording, n: number): Picture {
  const { format, coding } = recording;
  const picture = new Uint8Array(pictureBytes(format, coding));
  const samples = sampleBytes(coding) === 2 ? new Uint16Array(picture.buffer) : picture;
  let at = 0;
  picturePlanes(format, coding).forEach(({ height }, plane) => {
    const { gain, offset } = codeScale(format, coding, plane);
    const [zero, span] = plane === 0 ? [16, 219] : [128, 224];
    for (let row = 0; row < height; row++) {
      for (const level of recordLine(recording, n, plane, row)) {
        samples[at++] = clamp(Math.round(((level - zero) / span) * gain + offset), 0, 2 ** coding.depth - 1);
      }
    }
  });
  return picture;
}

function play(recording: Recording, length: number): Footage {
  const { format, coding } = recording;
  return {
    format,
    coding,
    length,
    picture: (n) =>
      Number.isInteger(n) && n >= 0 && n < length
        ? Promise.resolve(recordFrame(recording, n))
        : Promise.reject(new RangeError(`frame ${n} is not among the tape's ${length}.`)),
  };
}

/** A moving scene as a worn tape would hold it. Frames are drawn on demand, so a tape may be hours long. */
export function makeTape(options: TapeOptions = {}): Tape {
  const { seed = 1, width = 192, height = 144, length = 12, scan = 'progressive', speed = 3 } = options;
  const { layout = '4:2:2', siting = 'left', coding = { depth: 8, range: 'limited' }, tag = 'unknown' } = options;
  const scene = options.scene ?? tiledWall(seed, width, height, speed);
  const format: Format = {
    width,
    height,
    layout,
    siting,
    rate: ratio(30000, 1001),
    fieldOrder: tag,
    pixelAspect: ratio(1, 1),
    matrix: 'bt601',
    primaries: 'smpte170m',
    transfer: 'bt709',
  };
  const moments = scan === 'progressive' ? 1 : 2;
  const timeOfMoment = (k: number): number => (options.telecine ? 1.25 * Math.floor(0.4 * k + 0.3) : k / moments);
  const timeOf = (n: number, parity: number): number =>
    scan === 'progressive' ? n : timeOfMoment(2 * n + (scan === 'tff' ? parity : 1 - parity));
  const worn: Recording = { format, coding, scene, seed, timeOf, wear: { ...UNWORN, ...options } };
  const truthFormat: Format = { ...format, fieldOrder: 'progressive', rate: times(format.rate, ratio(moments, 1)) };
  return {
    ...play(worn, length),
    truth: play({ ...worn, format: truthFormat, wear: UNWORN, timeOf: timeOfMoment }, moments * length),
  };
}

/** An edit of tapes that share a format: frame `n` is the frame of the tape that `source` names. */
export function splice(length: number, source: (n: number) => readonly [tape: Footage, frame: number]): Footage {
  const [{ format, coding }] = source(0);
  return {
    format,
    coding,
    length,
    picture(n) {
      const [tape, frame] = source(n);
      return tape.picture(frame);
    },
  };
}
