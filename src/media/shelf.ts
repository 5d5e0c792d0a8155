/** Opens things when they are needed, and keeps the few that were used last. */
export class Shelf<Item extends Disposable> implements Disposable {
  /** The least recently used comes first. */
  readonly #held = new Map<number, { item: Promise<Item>; users: number }>();
  readonly #open: (key: number) => Promise<Item>;
  #capacity: number;

  constructor(capacity: number, open: (key: number) => Promise<Item>) {
    this.#capacity = capacity;
    this.#open = open;
  }

  /** The item stays open until `work` is done. */
  async use<T>(key: number, work: (item: Item) => T | Promise<T>): Promise<T> {
    if (this.#capacity === 0) throw new DOMException('The capture is closed.', 'AbortError');
    const entry = this.#held.get(key) ?? { item: this.#open(key), users: 0 };
    this.#held.delete(key);
    this.#held.set(key, entry);
    entry.users++;
    try {
      const item = await entry.item.catch((error: unknown) => {
        this.#held.delete(key);
        throw error;
      });
      return await work(item);
    } finally {
      entry.users--;
      this.#tidy();
    }
  }

  [Symbol.dispose](): void {
    this.#capacity = 0;
    this.#tidy();
  }

  #tidy(): void {
    for (const [key, { item, users }] of this.#held) {
      if (this.#held.size <= this.#capacity || users > 0) continue;
      this.#held.delete(key);
      void item.then((open) => open[Symbol.dispose]());
    }
  }
}
