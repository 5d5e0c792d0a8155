import type { Node, Tap } from '../graph/node.ts';
import { taskId } from '../graph/plan.ts';

/** In bytes: about 390 pictures of 720x480. */
const BUDGET = 512 * 2 ** 20;

interface Entry<Image> {
  readonly key: string;
  readonly frame: number;
  readonly image: Image;
}

/**
 * Painted pictures, in main memory. Showing one again needs nothing of the GPU, which may be in the middle of another,
 * and the frame store keeps its room for what the steps share.
 */
export class PictureCache<Image extends { readonly data: { readonly byteLength: number } } = ImageData> {
  /** The least recently used come first. */
  private readonly entries = new Map<string, Entry<Image>>();
  private bytes = 0;

  constructor(private readonly budget = BUDGET) {}

  get(tap: Tap): Image | undefined {
    const image = this.entries.get(taskId(tap))?.image;
    if (image) this.set(tap, image);
    return image;
  }

  set(tap: Tap, image: Image): void {
    this.delete(taskId(tap));
    this.entries.set(taskId(tap), { key: tap.node.key, frame: tap.frame, image });
    this.bytes += image.data.byteLength;
    for (const id of this.entries.keys()) {
      if (this.bytes <= this.budget) break;
      this.delete(id);
    }
  }

  /** In no order. */
  framesOf(node: Node): number[] {
    return [...this.entries.values()].filter(({ key }) => key === node.key).map(({ frame }) => frame);
  }

  private delete(id: string): void {
    this.bytes -= this.entries.get(id)?.image.data.byteLength ?? 0;
    this.entries.delete(id);
  }
}
