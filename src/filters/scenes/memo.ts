import { Memo } from '../../graph/memo.ts';
import type { Tables } from '../../graph/tables.ts';

const KEPT = 8;

/**
 * Remembers the last few things worked out from a tape's tables. That takes up to a second for hours of tape, and the
 * graph is built again at every move of a slider. `identity` is plain data for all else that the value depends on.
 */
export function tableMemo<Value>(): (tables: Tables, identity: unknown, make: () => Value) => Value {
  const memos = new WeakMap<Tables, Memo<Value>>();
  return (tables, identity, make) => {
    const memo = memos.get(tables) ?? new Memo<Value>(KEPT);
    memos.set(tables, memo);
    return memo.get(identity, make);
  };
}
