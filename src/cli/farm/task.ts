// What passes between a submitter and the workers. Redis holds only tasks, which point to a shared folder; all else is
// in that folder. A worker takes tasks of its own version of Retrace alone, so none of this has a version of its own.
import { basename, isAbsolute } from 'node:path';
import { z } from 'zod';
import { version } from '../../../package.json';
import { digest } from '../../gpu/digest.ts';
import { concerning, Refusal } from '../../graph/refusal.ts';
import { validate } from '../../recipe/explain.ts';
import { SHARED } from '../work-folder.ts';

const count = z.int().min(0);
const absolutePath = z.string().refine((path) => isAbsolute(path) && !path.includes('\0'), 'an absolute path');

const taskSchema = z.strictObject({
  retrace: z.literal(version),
  folder: absolutePath.refine((path) => SHARED.test(basename(path)), "the folder of a farm's export"),
  /** The file that all this is for. It only names the task: a worker never opens it. */
  output: z.string(),
  kind: z.enum(['plan', 'restore', 'join']),
  /** The frames to restore. */
  span: z.tuple([count, count]).optional(),
  /** The workers that have left the task to others. */
  refused_by: z.array(z.string()).optional(),
});

export type Task = z.output<typeof taskSchema>;

export function parseTask(json: unknown): Task {
  const theirs = z.object({ retrace: z.string() }).safeParse(json).data?.retrace ?? version;
  if (theirs !== version) {
    throw new Refusal(
      `the task is from Retrace ${theirs}, and this worker is ${version}. Install the same version on both.`,
    );
  }
  const task = concerning('not a task', () => validate(taskSchema, json));
  if ((task.kind === 'restore') !== (task.span !== undefined))
    throw new Refusal('not a task: only restoring has a span, and must.');
  return task;
}

/** BullMQ ignores a task whose id it holds already, so asking twice does no harm. */
export const idOf = ({ folder, kind, span = [0, 0] }: Task): string => [kind, digest(folder), ...span].join('-');

export function titleOf({ kind, span = [0, 0] }: Pick<Task, 'kind' | 'span'>): string {
  return { plan: 'the analysis', restore: `frames ${span.join(':')}`, join: 'the join' }[kind];
}

/** What a worker adds to a task as it goes. */
export const progressSchema = z.object({ stage: z.enum(['survey', 'pictures', 'joining']), done: count, total: count });

/** The files of a shared folder, besides segments and the survey's records. */
export const PAPERS = {
  /** By the submitter. */
  order: z.strictObject({
    job: z.looseObject({}),
    /** Each file that the job reads, as the submitter saw it. */
    stamps: z.array(z.strictObject({ bytes: count, changed: z.number() })),
  }),
  /** By the worker that analyses the tape. */
  plan: z.strictObject({
    recipe: z.looseObject({}),
    account: z.string(),
    frames: z.int().min(1),
    segment_length: z.int().min(1),
    rate: z.number().positive(),
    warnings: z.array(z.string()),
  }),
  /** By the worker that joins the segments. */
  report: z.strictObject({ warnings: z.array(z.string()) }),
};

export type PaperName = keyof typeof PAPERS;
export type Paper<Name extends PaperName> = z.output<(typeof PAPERS)[Name]>;
