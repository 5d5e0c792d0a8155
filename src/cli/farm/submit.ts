import { mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../../package.json';
import { digest } from '../../gpu/digest.ts';
import { Refusal } from '../../graph/refusal.ts';
import { divided } from '../../media/checkpoint/segment-name.ts';
import { mergeDamage } from '../../media/damage.ts';
import { parseRecipe } from '../../recipe/recipe.ts';
import { withFile } from '../explain.ts';
import type { ReadProgress } from '../progress.ts';
import { replace } from '../replace.ts';
import type { Exporter } from '../run-job.ts';
import { tell } from '../tell.ts';
import type { Audience } from '../audience.ts';
import type { Dispatcher } from './dispatcher.ts';
import { SharedFolder } from './shared-folder.ts';
import { stampsOf, withAbsolutePaths } from './sources.ts';
import type { Paper, PaperName, Task } from './task.ts';

async function need<Name extends PaperName>(folder: SharedFolder, name: Name): Promise<Paper<Name>> {
  const paper = await folder.read(name);
  if (!paper)
    throw new Refusal(`the ${name} has gone from ${folder.path}. Delete that folder, and run the command again.`);
  return paper;
}

function framesDone(folder: SharedFolder, { frames, segment_length }: Paper<'plan'>): number {
  return [...folder.firstFrames()].reduce((sum, first) => sum + Math.min(segment_length, frames - first), 0);
}

/** Has workers analyse the tape, restore it in tasks of about `taskSeconds`, and join it. It starts no browser. */
export const exportOnFarm =
  (dispatcher: Dispatcher, taskSeconds: number, audience: Audience): Exporter =>
  async (given, work, recipe) => {
    // The order leaves out what is the submitter's alone to do, so that a rerun may add it.
    const job = { ...withAbsolutePaths(given, recipe), overwrite: undefined, record: undefined };
    const stamps = (await stampsOf(job, job.recipe)).map(([, stamp]) => stamp);
    const order = { job: { ...job, container: undefined }, stamps };
    const name = `${digest(version, order)}.farm`;
    const folder = new SharedFolder(join(work.path, name));
    const taskOf = (kind: Task['kind'], span?: Task['span']): Task => ({
      retrace: version,
      folder: folder.path,
      output: job.output,
      kind,
      span,
    });

    function seeTo(tasks: Task[], read: ReadProgress = () => dispatcher.progressOf(tasks[0])): Promise<void> {
      return audience.follow(read, given.output, dispatcher.seeTo(tasks, folder));
    }

    try {
      return await withFile(given.output, async () => {
        work.clear(name);
        mkdirSync(folder.path, { recursive: true });
        await folder.write('order', order);
        await seeTo([taskOf('plan')]);

        const plan = await need(folder, 'plan');
        const { frames, segment_length, rate } = plan;
        const steps = parseRecipe(plan.recipe);
        if (steps.steps.length > 0 && plan.account) tell(`${given.input}: ${plan.account}`);
        const resumed = framesDone(folder, plan);
        const taskLength = segment_length * Math.max(Math.round((taskSeconds * rate) / segment_length), 1);
        await seeTo(
          divided([0, frames], taskLength).map(([from, to]) => taskOf('restore', [from, to])),
          () => Promise.resolve({ stage: 'pictures', done: framesDone(folder, plan), total: frames }),
        );

        await seeTo([taskOf('join')]);
        const warnings = mergeDamage([...plan.warnings, ...(await need(folder, 'report')).warnings]);
        replace(folder.joined, work.draft);
        return { frames, resumed, bytes: statSync(work.draft).size, warnings, recipe: recipe ?? steps };
      });
    } catch (error) {
      if (work.lock.isHeld && !folder.holdsWork) work.clear();
      throw error;
    }
  };
