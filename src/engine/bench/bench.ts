import { version } from '../../../package.json';
import type { Footage } from '../../graph/footage.ts';
import type { Size } from '../../graph/format.ts';
import { renderedFootage } from '../../graph/output.ts';
import { DEFAULT_BUDGET, Renderer } from '../../graph/renderer.ts';
import { streamPictures } from '../../graph/stream.ts';
import { findLimits } from './limits.ts';
import { Meter } from './meter.ts';
import type { Limits, Overhead, Part, PresetReport, Report } from './report.ts';
import { sumOf, tally } from './tally.ts';
import { workload } from './workload.ts';

const [TINY, SD, HD] = [
  { width: 64, height: 48 },
  { width: 720, height: 480 },
  { width: 1920, height: 1080 },
];
const RUNS = [
  ['auto', 'auto', SD],
  ['fast', 'fast', SD],
  ['hd', 'auto', HD],
] as const;

/** The first frames compile the shaders, and make the neighbours that later ones inherit. */
const WARM_UP = 6;
const ENOUGH_MILLISECONDS = 1500;
/** Browsers round timestamps, Chrome to a tenth of a millisecond, which only many frames average out. */
const MOST_LOGGED = 128;
const OVERHEAD_PAIRS = 60;

/** A preset's export with no file at either end, on a device of its own. */
class Trial implements Disposable {
  private readonly renderer: Renderer;
  private readonly footage: Footage;
  private opened: Meter | undefined;
  private next = 0;

  constructor(preset: 'auto' | 'fast', size: Size) {
    this.renderer = new Renderer(DEFAULT_BUDGET, async (adapter) => (this.opened = await Meter.open(adapter)));
    const coding = { depth: 8, range: 'limited' } as const;
    this.footage = renderedFootage(this.renderer, workload(preset, size), coding, { retention: 'passing' });
  }

  get meter(): Meter {
    if (!this.opened) throw new Error('the trial has not made a frame yet');
    return this.opened;
  }

  get bytes(): number {
    return this.renderer.bytes;
  }

  /** Makes the next frames, and returns the milliseconds that they took. */
  async play(frames: number): Promise<number> {
    const started = performance.now();
    const pictures = streamPictures(this.footage, this.next, (this.next += frames));
    while (!(await pictures.next()).done);
    return performance.now() - started;
  }

  [Symbol.dispose](): void {
    this.renderer[Symbol.dispose]();
  }
}

export async function measurePreset(
  preset: 'auto' | 'fast',
  size: Size,
  limits: Limits,
  enough = ENOUGH_MILLISECONDS,
): Promise<PresetReport> {
  using trial = new Trial(preset, size);
  await trial.play(WARM_UP);
  // In even numbers, since the two fields of a frame share work.
  let [frames, milliseconds] = [4, await trial.play(4)];
  while (milliseconds < enough) milliseconds = await trial.play((frames *= 2));

  const logged = Math.min(frames, MOST_LOGGED);
  const log = await trial.meter.logging(() => trial.play(logged));
  const kernels = tally(log.entries, logged, limits);
  return {
    preset,
    ...size,
    frames_per_second: (1000 * frames) / milliseconds,
    nanoseconds_per_pixel: (1e6 * milliseconds) / frames / size.width / size.height,
    dispatches: log.entries.length / logged,
    megabytes: sumOf(kernels, ({ megabytes }) => megabytes) + log.transferredBytes / 1e6 / logged,
    gigaflops: sumOf(kernels, ({ gigaflops }) => gigaflops),
    read_backs: log.readBacks / logged,
    gpu_memory_megabytes: trial.bytes / 1e6,
    kernels,
  };
}

/** A page has no clock of processor time, so this is the median time that a pair of frames spends not waiting. */
async function measureOverhead(): Promise<Overhead> {
  using trial = new Trial('auto', TINY);
  await trial.play(WARM_UP);
  const busy: number[] = [];
  while (busy.length < OVERHEAD_PAIRS) {
    const { waited } = trial.meter;
    const milliseconds = (await trial.play(1)) + (await trial.play(1));
    busy.push((milliseconds - (trial.meter.waited - waited)) / 2);
  }
  return { ...TINY, worker_milliseconds: busy.sort((a, b) => a - b)[OVERHEAD_PAIRS / 2] };
}

async function measureDevice(): Promise<Pick<Report, 'adapter' | 'limits'>> {
  using renderer = new Renderer();
  return { adapter: await renderer.adapter(), limits: await findLimits(renderer) };
}

export async function benchmark(parts: readonly Part[], onProgress?: (doing: string) => void): Promise<Report> {
  onProgress?.('Finding the limits of the graphics card');
  const device = await measureDevice();
  const presets = [];
  for (const [, preset, size] of RUNS.filter(([part]) => parts.includes(part))) {
    onProgress?.(`Timing the ${preset} preset at ${size.width}x${size.height}`);
    presets.push(await measurePreset(preset, size, device.limits));
  }
  if (!parts.includes('overhead')) return { version, ...device, presets };
  onProgress?.('Timing the work around the graphics card');
  return { version, ...device, presets, overhead: await measureOverhead() };
}
