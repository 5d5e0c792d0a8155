export interface Size {
  readonly width: number;
  readonly height: number;
}

/** 32-bit samples in a storage buffer, each row padded to a multiple of four. A plain array is a plane of one row. */
export interface Plane extends Size {
  readonly buffer: GPUBuffer;
}

/** In bytes: WebGPU's default `maxStorageBufferBindingSize`. */
export const LARGEST_PLANE = 128 * 2 ** 20;

export const quadsAcross = ({ width }: Size): number => Math.ceil(width / 4);

export const planeBytes = (size: Size): number => 16 * quadsAcross(size) * size.height;
