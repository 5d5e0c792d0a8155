// From the survey's readings to what presets and steps need.
import type { Footage } from '../graph/footage.ts';
import type { Format } from '../graph/format.ts';
import { type Order, type PlaneLevels, type Tables, UNDAMAGED } from '../graph/tables.ts';
import { analyze, type IsClean, type Known } from './analyze.ts';
import { type Cadence, findCadence } from './cadence.ts';
import { roundCrop } from './crop.ts';
import { findCuts } from './cuts.ts';
import { damageMeasure, type Scorer, Scores } from './damage/scorer.ts';
import { findPictureRate } from './duplicates.ts';
import type { Findings, Stretch } from './findings.ts';
import { classifyNoise } from './noise-classes.ts';
import type { Scan } from './scan.ts';
import { bridged, type Extent, scanOfScene, scanOfTape } from './scene-scans.ts';
import { mean, quantile } from './statistics.ts';
import { FIELDS_ROW } from './survey/fields.ts';
import type { Column } from './survey/measure.ts';
import { MEASURES, type Readings } from './survey/measures.ts';

export class WholeTape {
  readonly tables: Tables;
  /** Missing if no one has asked for damage to be scored. */
  readonly scores: Scores | undefined;
  private readonly between = new WeakMap<Findings, Promise<Findings>>();
  private readonly scenes: readonly Extent[];
  private readonly scans: readonly (Scan | undefined)[];

  constructor(
    readonly readings: Readings,
    private readonly format: Format,
    scored?: { readonly scorer: Scorer; readonly column: Column },
  ) {
    const { likeness, fields } = readings;
    const cuts = findCuts(likeness);
    const scores = (this.scores = scored && new Scores(scored.scorer, scored.column, cuts));
    const cadences: Record<Order, Cadence> = {
      tff: findCadence(fields, cuts, 'tff'),
      bff: findCadence(fields, cuts, 'bff'),
    };
    this.scenes = cuts.map((first, k) => ({ first, end: cuts.at(k + 1) ?? fields.length }));
    this.scans = this.scenes.map((scene) => scanOfScene(fields, cadences, scene));

    const orders = bridged(
      this.scans.map((scan) => (scan?.field_order === 'progressive' ? undefined : scan?.field_order)),
    );
    const continues = { tff: cadences.tff.continues, bff: cadences.bff.continues };
    this.tables = {
      key: [...Object.values(MEASURES).map(({ key }) => key), scored && damageMeasure(scored.scorer).key].join(),
      rate: format.rate,
      height: format.height,
      length: fields.length,
      damage: scores ?? UNDAMAGED,
      scenes: this.scenes.map((scene, k) => ({ first: scene.first, order: orders[k], levels: this.levelsOf(scene) })),
      changeAt: (frame) => fields.at(frame, FIELDS_ROW.change) || 0,
      continuesPicture: (field, order) => continues[order][field] === 1,
    };
  }

  readonly isClean: IsClean = (n) =>
    n < this.tables.length && this.tables.damage.scoreAt(n) < this.tables.damage.threshold;

  /**
   * All findings. Damage that the samples ran into would pass for the tape's own noise, and its clean frames would be
   * smoothed for nothing, so a tape that has any is sampled again between the bursts.
   */
  findings(footage: Footage, sampled: Findings, known: Known = {}): Promise<Findings> {
    const clean = this.scores?.values.map((_, n) => this.isClean(n)) ?? [];
    if (!clean.includes(true) || !clean.includes(false)) return Promise.resolve(this.refine(sampled));
    const { scan, field_order } = sampled;
    const found =
      this.between.get(sampled) ??
      analyze(footage, { ...known, isClean: this.isClean }).then((wear) => this.refine({ ...wear, scan, field_order }));
    this.between.set(sampled, found);
    return found;
  }

  /** The samples' findings, corrected and completed. */
  refine(sampled: Findings): Findings {
    const { scenes, scans, readings, format } = this;
    const { scan, field_order } = scanOfTape(scenes, scans, sampled);
    const orders = bridged(scans.map((own) => own?.field_order));
    const noises = classifyNoise(readings.noise, scenes, sampled.noise, this.isClean);
    const stretches: Stretch[] = [];
    scenes.forEach(({ first, end }, k) => {
      const own = {
        field_order: field_order === 'progressive' ? field_order : (orders[k] ?? field_order),
        noise: noises[k],
      };
      const last = stretches.at(-1);
      const goesOn = last?.field_order === own.field_order && last.noise === own.noise;
      if (goesOn) stretches.pop();
      stretches.push({ first: goesOn ? last.first : first, last: end - 1, ...own });
    });
    const picture_rate = scan === 'telecine' ? undefined : findPictureRate(readings.fields, format.rate);
    const duplicates = picture_rate !== undefined;
    return {
      ...sampled,
      scan,
      field_order,
      crop: roundCrop(sampled.crop, format, field_order !== 'progressive'),
      duplicates,
      picture_rate,
      scenes: scenes.map(({ first }) => first),
      stretches,
      scorer: this.scores?.scorer.name,
      damage: this.scores?.values,
      threshold: this.scores?.threshold,
    };
  }

  private levelsOf({ first, end }: Extent): PlaneLevels[] {
    return [0, 1, 2].flatMap((plane) => {
      const [min, average, max] = [0, 1, 2].map((index) => this.readings.levels.known(3 * plane + index, first, end));
      return min.length > 0 ? [{ min: quantile(min, 0), average: mean(average), max: quantile(max, 1) }] : [];
    });
  }
}
