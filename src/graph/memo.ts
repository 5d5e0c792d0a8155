import { digest } from '../gpu/digest.ts';

/** The latest results of some slow part of building a graph, which every move of a slider would repeat. */
export class Memo<Value> {
  private readonly entries = new Map<string, { readonly value: Value }>();

  constructor(private readonly kept = 64) {}

  /** `identity` is plain data that determines what `make` gives. */
  get(identity: unknown, make: () => Value): Value {
    const key = digest(identity);
    const entry = this.entries.get(key) ?? { value: make() };
    this.entries.delete(key);
    this.entries.set(key, entry);
    const [oldest] = this.entries.keys();
    if (this.entries.size > this.kept) this.entries.delete(oldest);
    return entry.value;
  }
}
