import type { Commands } from '../gpu/commands.ts';
import type { Adapter } from '../gpu/device.ts';
import type { Plane, Size } from '../gpu/plane.ts';

interface NodeBase {
  /** What plans call it. */
  readonly name: string;
  /** A digest of everything that the outputs depend on, but for the frame number. */
  readonly key: string;
  readonly outputs: readonly Size[];
}

/** Makes its planes on the GPU, from other nodes' planes. */
export interface ComputedNode extends NodeBase {
  /** Its results are always kept. */
  readonly costly?: boolean;
  needs(frame: number): readonly Tap[];
  /** Awaited before anything of the plan is recorded. */
  prepare?(adapter: Adapter): Promise<void>;
  /** A node that works off the device reads its inputs back, and the plan waits until it has uploaded its outputs. */
  record(
    commands: Commands,
    frame: number,
    inputs: readonly Plane[],
    outputs: readonly Plane[],
    signal?: AbortSignal,
  ): void | Promise<void>;
}

/** Gets its planes from outside the graph: decoded pictures, tables, weights. */
export interface LoadedNode extends NodeBase {
  load(frame: number): Promise<readonly GPUAllowSharedBufferSource[]>;
}

export type Node = ComputedNode | LoadedNode;

/** One plane of one frame of a node. */
export interface Tap {
  readonly node: Node;
  readonly frame: number;
  readonly output: number;
}
