import { z } from 'zod';
import { causeOf } from './dispatcher.ts';
import type { Farm, QueuedTask } from './farm.ts';
import { progressSchema } from './task.ts';

/** A task of any version, or of none, is still counted. */
const described = z
  .object({ output: z.string().nullable(), kind: z.string(), span: z.array(z.number()).optional() })
  .catch({ output: null, kind: 'unknown' });

interface TapeStatus {
  readonly output: string | null;
  waiting: number;
  readonly active: object[];
  readonly failed: object[];
}

/** Who is connected, and each tape's tasks. */
export async function statusOf(farm: Farm) {
  const tapes = new Map<string | null, TapeStatus>();
  function place(queued: QueuedTask) {
    const { output, ...task } = described.parse(queued.data);
    const tape = tapes.get(output) ?? { output, waiting: 0, active: [], failed: [] };
    tapes.set(output, tape);
    return { tape, task };
  }
  // A task that ends between the listing and the reading leaves a hole.
  const tasks = async (...states: ('active' | 'waiting' | 'delayed' | 'failed')[]) =>
    (await farm.queue.getJobs(states, 0, -1, true)).filter(Boolean);

  for (const queued of await tasks('active')) {
    const { tape, task } = place(queued);
    tape.active.push({ ...task, worker: queued.processedBy, progress: progressSchema.safeParse(queued.progress).data });
  }
  for (const queued of await tasks('waiting', 'delayed')) place(queued).tape.waiting++;
  for (const queued of await tasks('failed')) {
    const { tape, task } = place(queued);
    tape.failed.push({ ...task, cause: causeOf(queued) });
  }
  return { workers: await farm.workers(), tapes: [...tapes.values()] };
}
