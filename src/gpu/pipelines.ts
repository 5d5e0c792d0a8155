import type { Kernel } from './kernel.ts';

export interface Pipeline {
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
}

/** Compiles each kernel once for a device. */
export class PipelineCache {
  private readonly compiled = new Map<string, Pipeline>();

  constructor(private readonly device: GPUDevice) {}

  get size(): number {
    return this.compiled.size;
  }

  get(kernel: Kernel): Pipeline {
    const pipeline = this.compiled.get(kernel.key) ?? this.compile(kernel);
    this.compiled.set(kernel.key, pipeline);
    return pipeline;
  }

  // An automatic layout would leave out the bindings that a kernel's constants make unused.
  private compile({ name: label, code, inputs, outputs }: Kernel): Pipeline {
    const types: GPUBufferBindingType[] = [
      'uniform',
      ...inputs.map(() => 'read-only-storage' as const),
      ...outputs.map(() => 'storage' as const),
    ];
    const layout = this.device.createBindGroupLayout({
      entries: types.map((type, binding) => ({ binding, visibility: GPUShaderStage.COMPUTE, buffer: { type } })),
    });
    const pipeline = this.device.createComputePipeline({
      label,
      layout: this.device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      compute: { module: this.device.createShaderModule({ label, code }) },
    });
    return { pipeline, layout };
  }
}
