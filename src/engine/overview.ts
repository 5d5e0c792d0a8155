import { type Blank, findBlanks } from '../analysis/blanks.ts';
import type { WholeTape } from '../analysis/whole-tape.ts';
import { keepsShape } from '../filters/ranges.ts';
import type { Clip } from '../graph/clip.ts';
import type { Timed } from '../graph/frame-map.ts';
import { type Marks, References } from '../graph/references.ts';
import type { Capture } from '../media/capture.ts';
import { trackFor } from '../media/sound/chosen-sound.ts';
import { peaksOf } from '../media/sound/peaks.ts';
import type { Recipe } from '../recipe/recipe.ts';

/** What reading the whole tape has shown. */
export interface Chart {
  /** For each frame. */
  readonly scores: Float32Array;
  /** The scorer's own. */
  readonly threshold: number;
  readonly blanks: readonly Blank[];
}

export interface Stage extends Timed {
  readonly takesRanges: boolean;
}

/** What a timeline draws of a tape. Frame numbers are the source's. */
export class Overview {
  private last: { readonly key: string; readonly references: References } | undefined;

  constructor(
    private readonly capture: Capture,
    private readonly surveyed: () => WholeTape | undefined,
    private readonly build: (recipe: Recipe) => readonly Clip[],
  ) {}

  chart(): Chart | undefined {
    const whole = this.surveyed();
    if (!whole) return undefined;
    const { damage, length, rate } = whole.tables;
    const scores = new Float32Array(length).map((_, n) => damage.scoreAt(n));
    return { scores, threshold: damage.threshold, blanks: findBlanks(whole.readings.blank, rate) };
  }

  /** 1 for each damaged frame, and 0 for each clean one. */
  verdicts(marks: Marks): Uint8Array {
    const references = this.referencesFor(marks);
    return new Uint8Array(this.capture.length).map((_, n) => Number(references?.isDamaged(n) ?? false));
  }

  /** The clean frames from which a frame would be repaired, best first. */
  references(marks: Marks, frame: number): number[] {
    return this.referencesFor(marks)?.of(frame) ?? [];
  }

  /** Each step's output. */
  stages(recipe: Recipe): Stage[] {
    const clips = this.build(recipe);
    return recipe.steps.map(({ clip }, index) => {
      const input =
        clip === undefined ? index : 1 + recipe.steps.slice(0, index).findLastIndex(({ id }) => id === clip);
      const { format, length, timeline } = clips[index + 1];
      return { format, length, timeline, takesRanges: keepsShape(clips[input], clips[index + 1]) };
    });
  }

  peaks(from: number, to: number): Promise<Uint8Array> {
    return peaksOf(trackFor(this.capture.soundTracks, {}), from, to);
  }

  private referencesFor(marks: Marks): References | undefined {
    const tables = this.surveyed()?.tables;
    if (!tables) return undefined;
    const key = JSON.stringify([tables.key, marks]);
    if (this.last?.key !== key) this.last = { key, references: new References(tables, marks) };
    return this.last.references;
  }
}
