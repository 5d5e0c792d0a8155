import { Refusal } from '../../graph/refusal.ts';
import { parseRecipe } from '../../recipe/recipe.ts';
import { blame, withFile } from '../explain.ts';
import { chooseSteps, orderOf, prepareSupplies } from '../export-here.ts';
import type { Headless, OpenTape } from '../headless.ts';
import { checkCapture, filesOf } from '../input-file.ts';
import { tell } from '../tell.ts';
import type { Upload } from '../uploads.ts';
import type { Assignment } from './assignment.ts';
import type { SharedFolder } from './shared-folder.ts';

interface Mounted extends OpenTape {
  readonly folder: SharedFolder;
  readonly upload: Upload;
}

/** Does a worker's tasks. The last tape stays open, with its index, tables and shaders, for its next task. */
export class Bench {
  #mounted: Mounted | undefined;

  constructor(private readonly headless: Headless) {}

  async do(assignment: Assignment): Promise<void> {
    const { task, folder, job } = assignment;
    if ((await withFile(folder.path, () => folder.unfinished([task]))).length === 0) return;
    // A tape that is open has been analysed already, and would store no records for the others.
    if (task.kind === 'plan' || this.#mounted?.folder.path !== folder.path) await this.#clear();
    try {
      const mounted = this.#mounted ?? (await this.#mount(assignment));
      await (task.kind === 'plan' ? this.#plan(mounted, assignment) : this.#make(mounted, assignment));
    } catch (error) {
      // All that the page learns of a full disk is that a request failed.
      const failure = this.#mounted?.upload.failure;
      await this.#clear();
      throw failure ? blame(job.output, failure) : error;
    }
    if (task.kind === 'join') await this.#clear();
  }

  async #mount({ folder, job, recipe }: Assignment): Promise<Mounted> {
    for (const path of filesOf(job)) await withFile(path, () => checkCapture(path));
    const supply = await prepareSupplies(job, recipe);
    const tape = await this.headless.openTape(filesOf(job));
    const mounted = (this.#mounted = { ...tape, folder, upload: this.headless.uploads.open(folder) });
    await withFile(job.input, async () => {
      await supply(tape.page);
      await tape.page.call('shareAnalysis', folder.key, mounted.upload.url);
    });
    return mounted;
  }

  async #plan({ page, folder, upload }: Mounted, { job, recipe: given }: Assignment): Promise<void> {
    const { audience } = this.headless;
    const plan = await withFile(job.input, async () => {
      const { recipe, account } = await chooseSteps(page, job, given, audience);
      const share = { order: orderOf(job, recipe), key: folder.key, url: upload.url };
      const { frames, segmentLength, rate } = await audience.follow(
        page.progress,
        job.input,
        page.call('divide', share),
      );
      const { warnings } = await page.call('probe');
      return { recipe: { ...recipe }, account, frames, segment_length: segmentLength, rate, warnings: [...warnings] };
    });
    // The survey goes on without a record that it cannot store, but every other worker would have to make it again.
    if (upload.failure) throw upload.failure;
    await withFile(job.output, () => folder.write('plan', plan));
  }

  async #make({ page, folder, upload }: Mounted, { task: { span }, job }: Assignment): Promise<void> {
    const plan = await withFile(folder.path, () => folder.read('plan'));
    if (!plan) throw new Refusal(`${folder.path} holds no plan that can be read.`);
    const share = { order: orderOf(job, parseRecipe(plan.recipe)), key: folder.key, url: upload.url };
    const following = <T>(work: Promise<T>) =>
      withFile(job.input, () => this.headless.audience.follow(page.progress, job.output, work));

    const { recordsMade } = folder;
    if (span) await following(page.call('make', share, span));
    else {
      await folder.joining(async () => {
        const { bytes, notes } = await following(page.call('join', share));
        await folder.write('report', { warnings: [...notes] });
        return bytes;
      });
    }
    if (folder.recordsMade > recordsMade)
      tell(`${job.input}: part of the stored analysis was lost, and has been made again.`);
  }

  async #clear(): Promise<void> {
    const mounted = this.#mounted;
    this.#mounted = undefined;
    await mounted?.close();
    mounted?.upload.close();
  }
}
