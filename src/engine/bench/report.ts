// What the benchmark finds. `retrace bench` prints it as it is, hence the snake_case.
import type { Adapter } from '../../gpu/device.ts';

/** The two presets at 720x480, `auto` at 1920x1080, and `auto` on a picture so small that only its overhead is left. */
export const PARTS = ['auto', 'fast', 'hd', 'overhead'] as const;
export type Part = (typeof PARTS)[number];

export interface Limits {
  /** Read and written by a plain copy. */
  readonly gigabytes_per_second: number;
  /** Of a multiply-add loop. */
  readonly gigaflops_per_second: number;
}

/** For each frame of the output. */
export interface Work {
  readonly dispatches: number;
  readonly megabytes: number;
  readonly gigaflops: number;
}

export interface KernelReport extends Work {
  readonly name: string;
  /** These two need timestamp queries. */
  readonly milliseconds?: number;
  /** The time that its bytes or its arithmetic, whichever is longer, would take at the limit, over its own. */
  readonly share_of_limit?: number;
}

export interface PresetReport extends Work {
  readonly preset: string;
  readonly width: number;
  readonly height: number;
  readonly frames_per_second: number;
  readonly nanoseconds_per_pixel: number;
  /** The output's included. */
  readonly read_backs: number;
  readonly gpu_memory_megabytes: number;
  /** The slowest first. */
  readonly kernels: readonly KernelReport[];
}

export interface Overhead {
  readonly width: number;
  readonly height: number;
  /** For each frame: planning, recording and copying, without the waits for the device. */
  readonly worker_milliseconds: number;
}

export interface Report {
  readonly version: string;
  readonly adapter: Adapter;
  readonly limits: Limits;
  readonly presets: readonly PresetReport[];
  readonly overhead?: Overhead;
}
