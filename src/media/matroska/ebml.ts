// RFC 8794.
import { bigEndian, type Bytes, concat, viewOf } from '../bytes.ts';

/** An element's ID and size take at most this many bytes. */
export const LONGEST_HEADER = 12;

export interface Header {
  readonly id: number;
  /** The length of the header itself. */
  readonly length: number;
  /** That of the body. Infinite if the writer did not know it. */
  readonly size: number;
}

/** A variable-length integer without its marker bit, if `bytes` hold one at `at`. */
export function readVint(bytes: Uint8Array, at: number): { value: number; length: number } | undefined {
  const length = Math.clz32(bytes[at]) - 23;
  if (length > 8 || at + length > bytes.length) return undefined;
  let value = bytes[at] & (255 >> length);
  for (let byte = 1; byte < length; byte++) value = 256 * value + bytes[at + byte];
  return { value, length };
}

export const readUnsigned = (bytes: Uint8Array): number =>
  bytes.subarray(0, 8).reduce((sum, byte) => 256 * sum + byte, 0);

export function readHeader(bytes: Uint8Array, at = 0): Header | undefined {
  const id = readVint(bytes, at);
  const size = id && id.length <= 4 ? readVint(bytes, at + id.length) : undefined;
  if (!id || !size) return undefined;
  return {
    id: id.value + 2 ** (7 * id.length),
    length: id.length + size.length,
    size: size.value >= 2 ** (7 * size.length) - 1 ? Infinity : size.value,
  };
}

/** The children of an element, as far as they make sense. Each getter takes the first child with an ID. */
export class Elements {
  readonly #children: { id: number; body: Bytes }[] = [];

  constructor(body: Bytes = new Uint8Array()) {
    for (let at = 0, header; (header = readHeader(body, at)); at += header.length + header.size) {
      this.#children.push({ id: header.id, body: body.subarray(at + header.length, at + header.length + header.size) });
    }
  }

  bytes(id: number): Bytes | undefined {
    return this.#children.find((child) => child.id === id)?.body;
  }

  child(id: number): Elements {
    return new Elements(this.bytes(id));
  }

  *all(id: number): Generator<Elements> {
    for (const child of this.#children) if (child.id === id) yield new Elements(child.body);
  }

  unsigned(id: number): number | undefined {
    const body = this.bytes(id);
    return body && readUnsigned(body);
  }

  float(id: number): number | undefined {
    const body = this.bytes(id);
    if (body?.length === 4) return viewOf(body).getFloat32(0);
    return body?.length === 8 ? viewOf(body).getFloat64(0) : undefined;
  }

  text(id: number): string {
    return new TextDecoder().decode(this.bytes(id)).replace(/\0.*/s, '');
  }
}

/** An element as pieces to be joined, so that nesting copies nothing. A number is written as an unsigned integer. */
export function element(id: number, ...body: (number | string | Uint8Array | Uint8Array[])[]): Uint8Array[] {
  const pieces = body.flatMap((part) => {
    if (typeof part === 'number') return Uint8Array.from(bigEndian(part, 6));
    return typeof part === 'string' ? new TextEncoder().encode(part) : part;
  });
  const size = pieces.reduce((sum, { length }) => sum + length, 0);
  return [concat([bigEndian(id, Math.ceil(Math.log2(id + 1) / 8)), [1], bigEndian(size, 7)]), ...pieces];
}
