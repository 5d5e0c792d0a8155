// What a damaged tape does to each line of one picture, drawn at random.

/** How strong each fault is. At 1 it is plain to see. */
export interface Strengths {
  readonly mistracking: number;
  readonly edge_waving: number;
  readonly chroma_loss: number;
  readonly tape_noise: number;
  readonly undersaturation: number;
}

/** In the order in which shaders/damage/simulate.wgsl reads them. */
export interface Line {
  /** How far left it moves, as a share of the width. */
  shift: number;
  /** The chance of a streak in each short stretch. */
  streaks: number;
  /** A standard deviation. */
  grain: number;
  /** How much of the picture has given way to snow. */
  snow: number;
  saturation: number;
  cb: number;
  cr: number;
}

/** Uniform from `low` up to `high`. */
export type Random = (low?: number, high?: number) => number;

/** A stream of numbers that the keys determine: a Weyl sequence through MurmurHash3's finalizer. */
export function randomFrom(...keys: readonly number[]): Random {
  const scramble = (seed: number): number => {
    const once = Math.imul(seed ^ (seed >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return (twice ^ (twice >>> 16)) >>> 0;
  };
  let state = keys.reduce((mixed, key) => scramble(mixed + key + 0x9e3779b9), 0);
  return (low = 0, high = 1) => low + ((high - low) * scramble((state = (state + 0x9e3779b9) >>> 0))) / 2 ** 32;
}

type Fault = (lines: readonly Line[], strength: number, random: Random) => void;

/** A run of lines at a random place, whose height is this share of the picture's. */
function band(lines: readonly Line[], share: number, random: Random): Line[] {
  const height = Math.max(1, Math.round(share * lines.length));
  const first = Math.floor(random(-height / 2, lines.length - height / 2));
  return lines.slice(Math.max(0, first), Math.max(1, first + height));
}

/** The head crosses from one track to the next: the lines tear sideways, and sink into streaks and snow. */
const mistracking: Fault = (lines, strength, random) => {
  for (let count = Math.ceil(random(0, 2)); count > 0; count--) {
    const torn = band(lines, random(0.02, 0.12), random);
    const [tear, depth] = [strength * random(-0.05, 0.05), strength * random(0.2, 1)];
    torn.forEach((line, y) => {
      const along = (y + 0.5) / torn.length;
      const loss = Math.min(1, depth * Math.sin(Math.PI * along));
      line.shift += tear * (1 - along) + loss * random(-0.01, 0.01);
      line.streaks += 0.6 * loss * random() ** 2;
      line.snow = random() < 0.3 * loss ? random(0.4, 1) : 0;
      line.saturation *= 1 - loss * random();
    });
  }
};

/** The tape's speed flutters, so upright edges snake. */
const edgeWaving: Fault = (lines, strength, random) => {
  const waves = [random(1, 4), random(4, 12), random(12, 30)].map((cycles, octave) => ({
    cycles,
    phase: random(),
    size: (strength * random(0.001, 0.006)) / (1 + octave),
  }));
  const jitter = strength * random(0, 0.0015);
  lines.forEach((line, y) => {
    for (const { cycles, phase, size } of waves) {
      line.shift += size * Math.sin(2 * Math.PI * ((cycles * y) / lines.length + phase));
    }
    line.shift += random(-jitter, jitter);
  });
};

/** The colour carrier drops out or slips its phase, which leaves grey or tinted stripes. */
const chromaLoss: Fault = (lines, strength, random) => {
  for (let count = Math.ceil(strength * random(2, 10)); count > 0; count--) {
    const [kept, tint, hue] = [random(0, 0.6), strength * random(0, 0.3) ** 2, random(0, 2 * Math.PI)];
    for (const line of band(lines, random(0.05, 0.25) ** 2, random)) {
      line.saturation *= kept;
      line.cb += tint * Math.cos(hue);
      line.cr += tint * Math.sin(hue);
    }
  }
};

const tapeNoise: Fault = (lines, strength, random) => {
  const [grain, streaky] = [strength * random(0.008, 0.035), strength * random(0.01, 0.1)];
  for (const line of lines) {
    line.grain = grain;
    if (random() < streaky) line.streaks += random(0, 0.2);
  }
};

const undersaturation: Fault = (lines, strength, random) => {
  const kept = Math.max(0, 1 - strength * random(0.1, 0.5));
  for (const line of lines) line.saturation *= kept;
};

const FAULTS: readonly (readonly [keyof Strengths, Fault])[] = [
  ['mistracking', mistracking],
  ['edge_waving', edgeWaving],
  ['chroma_loss', chromaLoss],
  ['tape_noise', tapeNoise],
  ['undersaturation', undersaturation],
];

/** Each fault has its own stream of numbers, so that changing one's strength leaves the others as they were. */
export function damagedLines(count: number, strengths: Strengths, ...keys: readonly number[]): Line[] {
  const whole: Line = { shift: 0, streaks: 0, grain: 0, snow: 0, saturation: 1, cb: 0, cr: 0 };
  const lines = Array.from({ length: count }, () => ({ ...whole }));
  FAULTS.forEach(([name, fault], index) => {
    if (strengths[name] > 0) fault(lines, strengths[name], randomFrom(...keys, index));
  });
  return lines;
}
