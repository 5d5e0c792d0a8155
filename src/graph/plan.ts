import type { Node, Tap } from './node.ts';

/** One frame of one node: the unit that is computed, cached and freed. */
export interface Task {
  readonly id: string;
  readonly node: Node;
  readonly frame: number;
  readonly inputs: readonly Tap[];
}

export interface Step extends Task {
  /** The tasks whose planes no later step reads. */
  readonly lastUses: readonly string[];
}

export interface Plan {
  /** The tasks that the plan takes from the cache. */
  readonly cached: readonly string[];
  /** Loads come first, in the order of their frames. Every other step follows the steps that it reads. */
  readonly steps: readonly Step[];
  /** The tasks that are likely to be needed again. */
  readonly keep: ReadonlySet<string>;
}

export const taskId = ({ node, frame }: Pick<Tap, 'node' | 'frame'>): string => `${node.key}:${frame}`;

/** Walks depth first, which frees planes early. It keeps its own stack, since a long recipe is deeper than JavaScript's. */
function walk(wanted: readonly Tap[], isCached: (id: string) => boolean): { cached: string[]; tasks: Task[] } {
  const [cached, tasks, seen] = [new Array<string>(), new Array<Task>(), new Set<string>()];
  const stack: (Tap | Task)[] = wanted.toReversed();
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { node, frame } = top;
    const id = taskId(top);
    if ('inputs' in top) tasks.push(top);
    if (seen.has(id)) continue;
    seen.add(id);
    if (isCached(id)) {
      cached.push(id);
    } else {
      const inputs = 'needs' in node ? node.needs(frame) : [];
      stack.push({ id, node, frame, inputs }, ...inputs.toReversed());
    }
  }
  return { cached, tasks };
}

/**
 * The nodes that a neighbouring frame will read again: those read at another frame number than their reader's, and
 * those whose readers are at different places in the stream.
 */
function readAcrossFrames(tasks: readonly Task[]): Set<string> {
  const shared = new Set<string>();
  const leadingFrames = new Map<string, Map<Node, number>>();
  for (const reader of tasks) {
    for (const { node, frame } of reader.inputs) {
      if (frame !== reader.frame) shared.add(node.key);
      const leads = leadingFrames.get(node.key) ?? new Map<Node, number>();
      leadingFrames.set(node.key, leads.set(reader.node, Math.max(frame, leads.get(reader.node) ?? 0)));
    }
  }
  for (const [key, leads] of leadingFrames) if (new Set(leads.values()).size > 1) shared.add(key);
  return shared;
}

/** What must run to make the `wanted` planes. The results of the nodes whose keys are `pinned` are kept. */
export function plan(wanted: readonly Tap[], isCached: (id: string) => boolean, pinned: readonly string[] = []): Plan {
  const { cached, tasks } = walk(wanted, isCached);
  const loads = tasks.filter(({ node }) => 'load' in node).sort((a, b) => a.frame - b.frame);
  const ordered = [...loads, ...tasks.filter(({ node }) => !('load' in node))];

  const readLater = new Set(wanted.map(taskId));
  const isLastUse = (id: string): boolean => !readLater.has(id) && Boolean(readLater.add(id));
  const steps = ordered.toReversed().map((task) => ({ ...task, lastUses: task.inputs.map(taskId).filter(isLastUse) }));

  const shared = readAcrossFrames(tasks);
  const kept = tasks.filter(
    ({ node }) => 'load' in node || node.costly === true || shared.has(node.key) || pinned.includes(node.key),
  );
  return { cached, steps: steps.reverse(), keep: new Set([...cached, ...kept.map(taskId), ...wanted.map(taskId)]) };
}

/** A line for each step, such as `3: bwdif@7(1, 2, cached) frees 1 2`. */
export function planText({ steps, keep }: Plan): string {
  const numbers = new Map(steps.map(({ id }, index) => [id, String(index + 1)]));
  const lines = steps.map(({ id, node, frame, inputs, lastUses }, index) => {
    const reads = inputs.map((tap) => numbers.get(taskId(tap)) ?? 'cached').join(', ');
    const freed = lastUses.filter((used) => !keep.has(used)).map((used) => numbers.get(used));
    const notes = [keep.has(id) && 'kept', freed.length > 0 && `frees ${freed.join(' ')}`].filter(Boolean);
    return [`${index + 1}: ${node.name}@${frame}(${reads})`, ...notes].join(' ');
  });
  return lines.join('\n');
}
