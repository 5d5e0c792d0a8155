import type { Target } from '../media/checkpoint/write-movie.ts';
import type { Bytes } from '../media/packets.ts';

/** An export's file and segments, in memory. */
export class MemoryTarget implements Target {
  readonly segments = new Map<string, Bytes>();
  private readonly writes: { bytes: Bytes; position: number }[] = [];

  /** What was written, cut to `size`. */
  file(size: number): Bytes {
    const file = new Uint8Array(size);
    for (const { bytes, position } of this.writes) {
      if (position < size) file.set(bytes.subarray(0, size - position), position);
    }
    return file;
  }

  write(bytes: Bytes, position: number): Promise<void> {
    this.writes.push({ bytes, position });
    return Promise.resolve();
  }

  list(): Promise<string[]> {
    return Promise.resolve([...this.segments.keys()]);
  }

  read(name: string): Promise<Bytes> {
    return Promise.resolve(this.segments.get(name)?.slice() ?? new Uint8Array());
  }

  save(name: string, bytes: Bytes): Promise<void> {
    this.segments.set(name, bytes.slice());
    return Promise.resolve();
  }

  remove(name: string): Promise<void> {
    this.segments.delete(name);
    return Promise.resolve();
  }
}
