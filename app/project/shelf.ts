import { createStore, del, entries, set, type UseStore } from 'idb-keyval';

/** Records in the browser's storage. Each is written whole and by itself, so tabs do not undo each other's writing. */
export class Shelf<Item> {
  private opened: UseStore | undefined;

  /** `read` throws for a record that is damaged or from a later Retrace. Such a record is left as it is. */
  constructor(
    private readonly name: string,
    private readonly read: (record: unknown) => Item,
  ) {}

  /** Where storage is refused there are none. */
  async list(): Promise<Item[]> {
    const records = await this.records().catch(() => []);
    return records.flatMap(([, record]) => {
      try {
        return [this.read(record)];
      } catch {
        return [];
      }
    });
  }

  async put(key: string, item: Item): Promise<void> {
    await set(key, item, this.store);
  }

  async remove(key: string): Promise<void> {
    await del(key, this.store);
  }

  private async records(): Promise<[IDBValidKey, unknown][]> {
    return await entries<IDBValidKey, unknown>(this.store);
  }

  private get store(): UseStore {
    return (this.opened ??= createStore(`retrace-${this.name}`, this.name));
  }
}

export const storageFailure = (error: unknown): string =>
  error instanceof Error && error.name === 'QuotaExceededError'
    ? 'the browser’s storage is full'
    : 'the browser does not let this page store anything';
