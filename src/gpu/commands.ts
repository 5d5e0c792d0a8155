import { GpuFailure } from './device.ts';
import type { Kernel } from './kernel.ts';
import { PipelineCache } from './pipelines.ts';
import { type Plane, planeBytes, quadsAcross, type Size } from './plane.ts';
import { BufferPool } from './pool.ts';
import { UniformArena, type UniformValues } from './uniforms.ts';

export interface Dispatch {
  /** The kernel's inputs, then its outputs. */
  readonly planes: readonly Plane[];
  readonly uniforms: UniformValues;
  /** The samples that the threads cover. */
  readonly cover: Size;
  readonly frame: number;
  readonly band?: number;
}

/** What the shader finds in `params`. */
export function paramsOf(kernel: Kernel, { planes, uniforms, cover, frame, band = 0 }: Dispatch): UniformValues {
  const params: Record<string, UniformValues[string]> = {
    ...uniforms,
    frame,
    band,
    cover: [cover.width, cover.height],
  };
  [...kernel.inputs, ...kernel.outputs].forEach((name, index) => {
    params[`${name}_size`] = [planes[index].width, planes[index].height];
    params[`${name}_stride`] = quadsAcross(planes[index]);
  });
  return params;
}

/** In samples of a 3x3 filter: some milliseconds on a slow card, far below the two seconds at which Windows resets it. */
const PIECE = 32e6;
const PIECES_IN_FLIGHT = 2;
const READ_BACK_BYTES = 64 * 2 ** 20;

/** Records work for one device, and submits it in bounded pieces. */
export class Commands {
  readonly pipelines: PipelineCache;
  private readonly arena: UniformArena;
  private readonly staging: BufferPool;
  private readonly inFlight: Promise<unknown>[] = [];
  private readonly waiting: (() => void)[] = [];
  private recording: GPUCommandEncoder | undefined;
  private pass: GPUComputePassEncoder | undefined;
  private cost = 0;
  /** How much memory stays for the next read. */
  private spare = 0;

  constructor(readonly device: GPUDevice) {
    this.pipelines = new PipelineCache(device);
    this.arena = new UniformArena(device);
    this.staging = new BufferPool(
      (size) => device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST }),
      (buffer) => buffer.destroy(),
    );
  }

  /** For copies and render passes, which follow the dispatches so far. */
  encoder(): GPUCommandEncoder {
    this.pass?.end();
    this.pass = undefined;
    return (this.recording ??= this.device.createCommandEncoder());
  }

  dispatch(kernel: Kernel, dispatch: Dispatch): void {
    const { planes, cover } = dispatch;
    if (!this.arena.fits(kernel.layout)) this.submit();
    const params = this.arena.add(kernel.layout, paramsOf(kernel, dispatch));
    const resources = [params, ...planes.map(({ buffer }) => ({ buffer }))];
    const { pipeline, layout } = this.pipelines.get(kernel);
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    const pass = this.nextPass();
    this.pass = pass;
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, this.device.createBindGroup({ layout, entries }));
    pass.dispatchWorkgroups(Math.ceil(cover.width / kernel.tile[0]), Math.ceil(cover.height / kernel.tile[1]));
    this.cost += cover.width * cover.height * kernel.cost;
  }

  upload(plane: Plane, data: GPUAllowSharedBufferSource): void {
    // A write overtakes commands that are not yet submitted, and those may still read this buffer's last contents.
    this.submit();
    this.device.queue.writeBuffer(plane.buffer, 0, data);
  }

  /** Reads planes back, once these commands are submitted. Their bytes last only until `copy` returns. */
  async read<T>(planes: readonly Plane[], copy: (bytes: Uint8Array<ArrayBuffer>[]) => T): Promise<T> {
    this.spare = READ_BACK_BYTES;
    let size = 0;
    const spans = planes.map((plane) => [size, (size += planeBytes(plane))]);
    const staged = this.staging.take(size);
    spans.forEach(([start, end], index) => {
      this.encoder().copyBufferToBuffer(planes[index].buffer, 0, staged, start, end - start);
    });
    await new Promise<void>((resolve) => this.afterSubmit(resolve));
    await staged.mapAsync(GPUMapMode.READ).catch(() => {
      throw new GpuFailure('lost');
    });
    try {
      if (staged.mapState !== 'mapped') throw new GpuFailure('lost');
      const bytes = new Uint8Array(staged.getMappedRange());
      return copy(spans.map(([start, end]) => bytes.subarray(start, end)));
    } finally {
      staged.unmap();
      this.staging.give(staged);
      this.staging.shrinkTo(this.spare);
    }
  }

  /** Frees the buffers of all reads so far, as each ends. */
  clear(): void {
    this.spare = 0;
    this.staging.shrinkTo(0);
  }

  afterSubmit(action: () => void): void {
    if (this.recording) this.waiting.push(action);
    else action();
  }

  submit(): void {
    if (!this.recording) return;
    const commands = this.encoder().finish();
    this.recording = undefined;
    this.cost = 0;
    this.arena.flush();
    this.device.queue.submit([commands]);
    // A lost device is noticed where results are read.
    this.inFlight.push(this.device.queue.onSubmittedWorkDone().catch(() => undefined));
    for (const action of this.waiting.splice(0)) action();
  }

  /** Submits what is recorded if that is `share` of a piece, and waits while the device is behind. */
  async pace(share = 1): Promise<void> {
    if (this.cost >= share * PIECE) this.submit();
    while (this.inFlight.length > PIECES_IN_FLIGHT) await this.inFlight.shift();
  }

  /** Dispatches in a row share a pass. */
  protected nextPass(): GPUComputePassEncoder {
    return this.pass ?? this.encoder().beginComputePass();
  }
}
