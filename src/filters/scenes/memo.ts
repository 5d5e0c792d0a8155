import { digest } from '../../gpu/digest.ts';
import type { Tables } from '../../graph/tables.ts';

const KEPT = 8;

/**
 * Remembers the last few things worked out from a tape's tables. That takes up to a second for hours of tape, and the
 * graph is built again at every move of a slider. `identity` is plain data for all else that the value depends on.
 */
export function tableMemo<Value>(): (tables: Tables, identity: unknown, make: () => Value) => Value {
  const memos = new WeakMap<Tables, Map<string, Value>>();
  return (tables, identity, make) => {
    const [known, key] = [memos.get(tables) ?? new Map<string, Value>(), digest(identity)];
    const value = known.get(key) ?? make();
    memos.set(tables, new Map([...known.set(key, value)].slice(-KEPT)));
    return value;
  };
}
