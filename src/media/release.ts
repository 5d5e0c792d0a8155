import type { Bytes } from './packets.ts';

/** Frees a buffer that nothing else uses. The garbage collector would let many megabytes of them pile up first. */
export function release({ buffer }: Bytes): void {
  // Node 20 lacks it.
  if ('transfer' in buffer) buffer.transfer(0);
}
