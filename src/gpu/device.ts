export interface Adapter {
  readonly description: string;
  /** Whether the processor stands in for a graphics card, which is many times slower. */
  readonly emulated: boolean;
}

/** The device let go of its work, through no fault of that work. Another device may succeed. */
export class GpuFailure extends Error {
  override readonly name = 'GpuFailure';

  constructor(readonly reason: 'lost' | 'out-of-memory') {
    super(reason === 'lost' ? 'the graphics device was lost' : 'the graphics device ran out of memory');
  }
}

export async function findAdapter(): Promise<GPUAdapter | null> {
  return 'gpu' in navigator ? navigator.gpu.requestAdapter({ powerPreference: 'high-performance' }) : null;
}

export function describeAdapter({ info }: Pick<GPUAdapter, 'info'>): Adapter {
  const description = info.description || `${info.vendor} ${info.architecture}`.trim() || 'unnamed adapter';
  return { description, emulated: info.isFallbackAdapter || /swiftshader|llvmpipe/i.test(description) };
}

/** Starts to collect the device's errors. The result stops, and rejects if there was one. */
export function watchForErrors(device: GPUDevice): () => Promise<void> {
  const filters = ['validation', 'internal', 'out-of-memory'] as const;
  for (const filter of filters) device.pushErrorScope(filter);
  return async () => {
    const [outOfMemory, ...others] = await Promise.all(filters.map(() => device.popErrorScope())).catch(() => {
      throw new GpuFailure('lost');
    });
    // A buffer that could not be made is invalid, so validation errors follow from this one.
    if (outOfMemory) throw new GpuFailure('out-of-memory');
    const fault = others.find((error) => error !== null);
    if (fault) throw new Error(`WebGPU: ${fault.message}`);
  };
}
