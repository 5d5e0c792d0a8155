// Makes tapes of a clean scene, and says what is true of each.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Random, randomFrom } from '../../src/filters/damage/faults.ts';
import { type Deck, type Faults, FRAME_BYTES, HEIGHT, recorder, WIDTH } from './deck.ts';

export const KINDS = ['clean', 'camcorder', 'tape', 'faulty', 'stick', 'bridge', 'bursts'] as const;

export interface Trial {
  readonly kind: (typeof KINDS)[number];
  readonly file: string;
  readonly scan: 'tff' | 'bff' | 'progressive';
  /** Absent if the recording is digital. */
  readonly deck?: Deck;
  readonly faults: Faults;
  /** A step that is still to damage the file, and its frames. */
  readonly damage?: { readonly seed: number; readonly ranges: readonly (readonly [number, number])[] };
}

/** Of a scene. An interlaced tape has half as many frames. */
export const PICTURES = 24;

/** DV's chroma lies on the first of its four luma samples. */
const TO_DV = 'scale=in_h_chr_pos=0:out_h_chr_pos=0,format=yuv411p';

export const ffmpeg = (...args: string[]): Buffer =>
  execFileSync('ffmpeg', ['-v', 'error', '-nostdin', '-y', '-threads', '1', ...args], { maxBuffer: 2 ** 28 });

const pick = <Item>(items: readonly Item[], random: Random): Item => items[Math.floor(random(0, items.length))];

/** FFmpeg's filters for things that are picture, though they come and go or run along the lines. */
function anyOverlay(random: Random): string {
  const whole = (low: number, high: number): number => Math.floor(random(low, high));
  const during = `enable='between(n,${whole(3, 10)},${whole(12, 30)})'`;
  const text = (words: string, x: string | number, y: string | number): string =>
    `drawtext=font=${pick(['sans', 'serif', 'monospace'], random)}:text='${words}':x=${x}:y=${y}:` +
    `fontsize=${whole(18, 44)}:fontcolor=${pick(['white', 'white', 'yellow'], random)}:borderw=${whole(0, 3)}`;
  return pick(
    [
      `${text('7. 8. 1991  16-05', whole(40, 380), whole(330, 430))}:${during}`,
      `${text('REC  ====--  %{frame_num}', whole(40, 300), whole(30, 80))}:enable='lt(mod(n,10),5)'`,
      text('Latest news from the fair, and the weather after it', `700-${whole(3, 14)}*n`, 420),
      [0, 1, 2, 3].map((k) => text('Thanks to the school choir', 90, `${200 + 60 * k}-3*n`)).join(),
      [0, 1].map(() => `drawbox=x=0:y=${whole(20, 460)}:w=720:h=${whole(1, 4)}:color=white:t=fill:${during}`).join(),
      `drawgrid=x=9:y=5:w=${whole(20, 200)}:h=${whole(10, 40)}:t=2:color=${pick(['black', 'white'], random)}`,
      `eq=brightness=0.4:enable='eq(n,${whole(4, 20)})'`,
      `fade=${pick(['in', 'out'], random)}:${whole(0, 6)}:16`,
    ],
    random,
  );
}

/** A photograph always gets the sway of a hand-held camera, and a video mostly does. */
function film(scene: string, overlay: string, random: Random): Uint8Array[] {
  const isStill = /\.(jpe?g|png|webp|tiff?)$/i.test(scene);
  const sway = isStill || random() < 0.6 ? random(0.3, 1) : 0;
  const [x, y] = [8, 13].map((period) => `(0.5+${0.3 * sway}*sin(n/${period}+${random(0, 6)}))`);
  const filters = [
    'scale=out_range=tv,format=yuv444p',
    ...(isStill ? [`scale=1600:-2,loop=${PICTURES}:1`] : []),
    `crop=0.9*iw:0.9*ih:(iw-ow)*${x}:(ih-oh)*${y},scale=${WIDTH}:${HEIGHT}:flags=lanczos,setpts=N/FRAME_RATE/TB`,
    `${overlay},format=yuv422p,lutyuv=y=clipval`,
  ];
  const output = ['-fps_mode', 'passthrough', '-frames:v', String(PICTURES), '-f', 'rawvideo', '-'];
  const bytes = ffmpeg('-i', `file:${resolve(scene)}`, '-vf', filters.join(), ...output);
  if (bytes.length < PICTURES * FRAME_BYTES) throw new Error(`${scene} has fewer than ${PICTURES} frames.`);
  return Array.from({ length: PICTURES }, (_, n) => bytes.subarray(n * FRAME_BYTES, (n + 1) * FRAME_BYTES));
}

/** Two rows of chroma are as long as one of luma, so the planes are woven apart. */
function interlace(pictures: readonly Uint8Array[], scan: 'tff' | 'bff'): Uint8Array[] {
  return Array.from({ length: pictures.length / 2 }, (_, n) => {
    const [top, bottom] = scan === 'tff' ? [2 * n, 2 * n + 1] : [2 * n + 1, 2 * n];
    const frame = Uint8Array.from(pictures[top]);
    for (let at = WIDTH, width = WIDTH; at < FRAME_BYTES; at += 2 * width) {
      if (width === WIDTH && at > WIDTH * HEIGHT) [at, width] = [WIDTH * HEIGHT + WIDTH / 2, WIDTH / 2];
      frame.set(pictures[bottom].subarray(at, at + width), at);
    }
    return frame;
  });
}

function writeY4m(file: string, frames: readonly Uint8Array[]): string {
  const header = Buffer.from(`YUV4MPEG2 W${WIDTH} H${HEIGHT} F30000:1001 I? A10:11 C422\n`);
  writeFileSync(file, Buffer.concat([header, ...frames.flatMap((frame) => [Buffer.from('FRAME\n'), frame])]));
  return file;
}

/** From a long-play VHS to a good Hi8 behind a time-base corrector. */
const anyDeck = (random: Random): Deck => ({
  bandwidth: { luma: random(2, 4.5), chroma: random(0.4, 0.8) },
  noise: { luma: random(1.5, 6), chroma: random(1, 4.5) },
  jitter: pick([0, random(0.1, 0.6), random(0.1, 0.6)], random),
});

function anyFaults(random: Random): Faults {
  const [hue, sign] = [random(0, 2 * Math.PI), pick([1, 1, -1], random)];
  const even = (low: number, high: number): number => 2 * Math.round(random(low, high) / 2);
  const chance = (share: number, faults: Faults): Faults => (random() < share ? faults : {});
  const levels = [
    { black: 32, white: 235 },
    { black: 0, white: 255 },
    { black: 16, white: 262 },
  ];
  return {
    ...chance(0.7, { borders: { left: even(6, 16), right: even(6, 16) } }),
    ...chance(0.7, {
      headSwitch: { lines: even(4, 12), blank: pick([0, 0, 2, 6], random), tear: sign * random(8, 40) },
    }),
    ...chance(0.3, { flagging: sign * random(4, 14) }),
    ...chance(0.4, { peaking: random(0.7, 1.4) }),
    ...chance(0.6, { chromaDelay: random(1.5, 6) }),
    ...chance(0.4, { levels: pick(levels, random) }),
    ...chance(0.25, { cast: [10 * Math.cos(hue), 10 * Math.sin(hue)] }),
  };
}

/** As a USB stick or a web site leaves it: one field of each frame, at 640x480 in H.264. */
function throughStick(trial: Trial, crf: number): Trial {
  const file = `${trial.file}.mp4`;
  const coding = ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', String(Math.round(crf)), '-threads', '1'];
  ffmpeg('-i', trial.file, '-vf', `yadif=0:${trial.scan},scale=640:480,format=yuv420p`, ...coding, file);
  return { ...trial, kind: 'stick', file, scan: 'progressive' };
}

/** As a camcorder or a converter box digitizes a tape. */
function throughDv(trial: Trial): Trial {
  const file = `${trial.file}.dv`;
  ffmpeg('-i', trial.file, '-vf', `setfield=${trial.scan},${TO_DV}`, file);
  return { ...trial, kind: 'bridge', file };
}

/** Each file's name starts with `stem`. */
export function makeTrials(scene: string, stem: string, seed: number): Trial[] {
  const random = randomFrom(seed);
  const [plain, lettered] = [film(scene, 'null', random), film(scene, anyOverlay(random), random)];
  const trial = (kind: Trial['kind'], extension = 'y4m') => ({
    kind,
    file: `${stem}.${kind}.${extension}`,
    faults: {},
  });

  const clean: Trial = { ...trial('clean'), scan: 'progressive' };
  writeY4m(clean.file, lettered);

  const camcorder: Trial = { ...trial('camcorder', 'dv'), scan: 'bff' };
  const sensor = `noise=c0s=${Math.round(random(2, 12))}:c1s=6:c2s=6:allf=t,gblur=0.6,unsharp=5:5:${random(0.3, 1.2)}`;
  const woven = writeY4m(`${stem}.y4m`, interlace(plain, 'bff'));
  ffmpeg('-i', woven, '-vf', `il=l=d:c=d,${sensor},il=l=i:c=i,setfield=bff,${TO_DV}`, camcorder.file);

  const taped = (kind: Trial['kind'], pictures: readonly Uint8Array[], faults: Faults): Trial => {
    const [deck, scan] = [anyDeck(random), pick(['tff', 'bff'] as const, random)];
    const file = writeY4m(`${stem}.${kind}.y4m`, interlace(pictures, scan).map(recorder(deck, faults, random)));
    return { kind, file, scan, deck, faults };
  };
  const [tape, faulty] = [taped('tape', lettered, {}), taped('faulty', plain, anyFaults(random))];
  const stick = throughStick(faulty, random(20, 27));

  const ranges: [number, number][] = [];
  for (let first = Math.floor(random(0, 4)); first < PICTURES; first += Math.floor(random(2, 8))) {
    ranges.push([first, (first = Math.min(first + Math.floor(random(0, 6)), PICTURES - 1))]);
  }
  const bursts = { ...trial('bursts'), scan: 'progressive', deck: anyDeck(random), damage: { seed, ranges } } as const;
  writeY4m(bursts.file, lettered.map(recorder(bursts.deck, {}, random)));
  const recoded = seed % 2 === 0 ? throughStick(camcorder, random(20, 27)) : throughDv(tape);
  return [clean, camcorder, tape, faulty, stick, recoded, bursts];
}
