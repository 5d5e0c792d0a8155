import { basename } from 'node:path';
import { concerning, Refusal } from '../../graph/refusal.ts';
import { parseRecipe, type Recipe } from '../../recipe/recipe.ts';
import { withFile } from '../explain.ts';
import { type Job, jobSchema, parseJob } from '../job.ts';
import type { Roots } from './roots.ts';
import { SharedFolder } from './shared-folder.ts';
import { stampsOf } from './sources.ts';
import { parseTask, type Task } from './task.ts';

/** FAT and some network disks keep a file's time no more finely. */
const TIME_TOLERANCE_MS = 2000;

/** A task that this worker can and may do. */
export interface Assignment {
  readonly task: Task;
  readonly folder: SharedFolder;
  readonly job: Job;
  /** The job's own, if it has one. */
  readonly recipe?: Recipe;
}

/** Checks a task and all that it points to, before the browser sees any of it. */
export async function accept(data: unknown, roots: Roots): Promise<Assignment> {
  const task = parseTask(data);
  const folder = new SharedFolder(await roots.admit(task.folder));
  if (basename(folder.path) !== basename(task.folder)) throw new Refusal(`${task.folder} is a link to another folder.`);
  const order = await withFile(folder.path, () => folder.read('order'));
  if (!order) throw new Refusal(`${folder.path} holds no order that can be read.`);
  const job = concerning('not a job', () => parseJob(jobSchema(), order.job));
  const recipe = job.recipe === undefined ? undefined : parseRecipe(job.recipe);

  for (const [index, [path, { bytes, changed }]] of (await stampsOf(job, recipe, roots.admit)).entries()) {
    const theirs = order.stamps.at(index);
    if (theirs?.bytes === bytes && Math.abs(theirs.changed - changed) <= TIME_TOLERANCE_MS) continue;
    throw new Refusal(`${path} has changed since it was submitted, or is another file on this machine.`);
  }
  return { task, folder, job, recipe };
}
