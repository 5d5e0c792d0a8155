import { planeOf } from '../../filters/clip/planes.ts';
import { resize } from '../../filters/scale/resize.ts';
import type { Clip } from '../../graph/clip.ts';
import type { Footage } from '../../graph/footage.ts';
import type { Size } from '../../graph/format.ts';
import { renderedFootage } from '../../graph/output.ts';
import type { Coding, Picture } from '../../graph/picture.ts';
import { valueOf } from '../../graph/ratio.ts';
import { Refusal } from '../../graph/refusal.ts';
import type { Renderer } from '../../graph/renderer.ts';
import { sourceClip } from '../../graph/source.ts';
import type { Capture } from '../../media/capture.ts';
import { type Fidelity, fidelityMeter } from './fidelity.ts';
import { lpipsMeter, openLpips } from './lpips.ts';

/** What is compared: frames `from` up to `to`, as integers of `depth` bits. */
export interface Scope extends Size {
  readonly from: number;
  readonly to: number;
  readonly depth: number;
}

export interface Measurement {
  /** Luma alone if either file is gray. */
  readonly planes: readonly Fidelity[];
  readonly lpips?: number;
  /** Of each file, for a metric that is computed elsewhere. */
  readonly luma?: readonly Picture[];
}

/** The depths that VMAF takes. */
const DEPTHS = [8, 10, 12, 16];

const sizeOf = ({ format }: Footage): string => `${format.width}x${format.height}`;

/** What may differ without making the figures meaningless, and what is done about it. */
const DIFFERENCES: readonly (readonly [trait: (footage: Footage) => string, consequence: string])[] = [
  [({ format }) => `${Number(valueOf(format.rate).toFixed(3))} fps`, 'Frames are paired by their numbers.'],
  [({ format }) => format.layout, "Colour, if both have it, is compared at the second's size."],
  [({ format }) => format.matrix, 'PSNR, SSIM and VMAF compare the samples as they are.'],
  [({ coding }) => `${coding.range} range`, "They are compared in the second's."],
];

/** One file against its reference, frame by frame. It holds both open until the worker ends. */
export class Comparison {
  private readonly clips: readonly Clip[];
  private readonly coding: Coding;
  private readonly fidelity: (n: number) => Promise<Fidelity[]>;
  private readonly luma: readonly Footage[];
  private lpips: ((n: number) => Promise<number>) | undefined;

  constructor(
    private readonly renderer: Renderer,
    private readonly captures: readonly [Capture, Capture],
  ) {
    const [a, b] = captures;
    if (sizeOf(a) !== sizeOf(b)) {
      throw new Refusal(
        `${a.name} is ${sizeOf(a)} and ${b.name} is ${sizeOf(b)}. Crop or scale one to match the other.`,
      );
    }
    const depth = DEPTHS.find((bits) => bits >= Math.max(a.coding.depth, b.coding.depth)) ?? 16;
    this.coding = { depth, range: b.coding.range };
    this.clips = captures.map((capture) => sourceClip(capture, crypto.randomUUID()));
    const lumas = this.clips.map((clip) => planeOf(clip, 0));
    this.luma = lumas.map((clip) => renderedFootage(renderer, clip, this.coding, { retention: 'passing' }));

    const { layout, siting } = b.format;
    const [clip, reference] = [a.format.layout, layout].includes('gray') ? lumas : this.clips;
    const alike = clip.format.layout === reference.format.layout ? clip : resize(clip, { layout, siting });
    this.fidelity = fidelityMeter(renderer, alike, reference, this.coding);
  }

  /** Without a range, it is all of two files of one length. */
  scope(range?: readonly [from: number, to: number]): Scope {
    const [a, b] = this.captures;
    const shortest = Math.min(a.length, b.length);
    const [from, to] = range ?? [0, Math.max(a.length, b.length)];
    if (to > shortest) {
      const lengths = `${a.name} has ${a.length} frames and ${b.name} has ${b.length}`;
      throw new Refusal(`${lengths}. Give a range within 0:${shortest}, if they start alike.`);
    }
    return { from, to, width: b.format.width, height: b.format.height, depth: this.coding.depth };
  }

  async useLpips(file: File): Promise<void> {
    this.lpips = lpipsMeter(this.renderer, this.clips, await openLpips(file));
  }

  /** Frames `from` up to `to`, all at once, so ask for a few at a time. */
  measure(from: number, to: number, withLuma = false): Promise<Measurement[]> {
    const frames = Array.from({ length: to - from }, async (_, index) => {
      const n = from + index;
      const [planes, lpips, luma] = await Promise.all([
        this.fidelity(n),
        this.lpips?.(n),
        withLuma ? Promise.all(this.luma.map((footage) => footage.picture(n))) : undefined,
      ]);
      return { planes, lpips, luma };
    });
    return Promise.all(frames);
  }

  /** How the files differ, and what has been found wrong with each so far. */
  warnings(): string[] {
    const [a, b] = this.captures;
    const differences = DIFFERENCES.flatMap(([trait, consequence]) =>
      trait(a) === trait(b) ? [] : `${a.name} is ${trait(a)} and ${b.name} is ${trait(b)}. ${consequence}`,
    );
    return [
      ...differences,
      ...this.captures.flatMap(({ name, warnings }) => warnings.map((text) => `${name}: ${text}`)),
    ];
  }
}
