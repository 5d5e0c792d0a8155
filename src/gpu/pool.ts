/** Hands out buffers of one usage, and takes them back for the next request of the same size. */
export class BufferPool {
  /** The longest idle come first. */
  private readonly idle: GPUBuffer[] = [];
  private allocated = 0;

  constructor(
    private readonly create: (size: number) => GPUBuffer,
    private readonly destroy: (buffer: GPUBuffer) => void,
  ) {}

  /** The size of all buffers, idle or not. */
  get bytes(): number {
    return this.allocated;
  }

  hasIdle(size: number): boolean {
    return this.idle.some((buffer) => buffer.size === size);
  }

  /** The buffer holds whatever its last user left in it. */
  take(size: number): GPUBuffer {
    const index = this.idle.findLastIndex((buffer) => buffer.size === size);
    if (index >= 0) return this.idle.splice(index, 1)[0];
    this.allocated += size;
    return this.create(size);
  }

  give(buffer: GPUBuffer): void {
    this.idle.push(buffer);
  }

  /** Destroys idle buffers until at most `bytes` are allocated, or none is idle. */
  shrinkTo(bytes: number): void {
    while (this.allocated > bytes) {
      const buffer = this.idle.shift();
      if (!buffer) return;
      this.allocated -= buffer.size;
      this.destroy(buffer);
    }
  }
}
