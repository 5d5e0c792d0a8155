import { valueOf } from '../../src/graph/ratio.ts';
import { PEAKS_PER_SECOND } from '../../src/media/sound/peaks.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { Envelope } from './envelope.ts';
import type { Watch } from './Lane.tsx';

const CHUNK_SECONDS = 10;
const PAUSE_MS = 200;

/** The source's sound levels. Only what is in sight is decoded, and only while a lane watches. */
export class Waveform {
  readonly peaks: Envelope;
  private readonly missing: Set<number>;
  private inSight: readonly (readonly [number, number])[] = [];
  private onChange: (() => void) | undefined;
  private isWorking = false;

  constructor(private readonly tape: OpenTape) {
    const { length, format } = tape.source;
    const chunks = Math.ceil(length / valueOf(format.rate) / CHUNK_SECONDS);
    this.peaks = new Envelope(new Uint8Array(chunks * CHUNK_SECONDS * PEAKS_PER_SECOND));
    this.missing = new Set(Array(chunks).keys());
  }

  readonly watch: Watch = (onChange) => {
    this.onChange = onChange;
    return () => void (this.onChange = undefined);
  };

  /** In seconds of the source. */
  show(stretches: readonly (readonly [from: number, to: number])[]): void {
    this.inSight = stretches;
    if (!this.isWorking) void this.work();
  }

  private get next(): number | undefined {
    if (!this.onChange) return undefined;
    return [...this.missing].find((chunk) =>
      this.inSight.some(([from, to]) => from < (chunk + 1) * CHUNK_SECONDS && to > chunk * CHUNK_SECONDS),
    );
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    for (let chunk = this.next; chunk !== undefined; chunk = this.next) {
      const { playing, export: job } = useStudio.getState();
      if (playing || job) {
        await new Promise((resume) => setTimeout(resume, PAUSE_MS));
        continue;
      }
      const from = chunk * CHUNK_SECONDS;
      // Sound that cannot be read is drawn as the silence that an export would have there.
      const peaks = await this.tape.remote.overview.peaks(from, from + CHUNK_SECONDS).catch(() => undefined);
      if (peaks) this.peaks.set(peaks, from * PEAKS_PER_SECOND);
      this.missing.delete(chunk);
      this.onChange?.();
    }
    this.isWorking = false;
  }
}
