/** Applies `step` to its own result, `times` times in all. */
export function iterate<Value>(start: Value, times: number, step: (value: Value) => Value): Value {
  let value = start;
  for (let done = 0; done < times; done++) value = step(value);
  return value;
}
