// What every kernel shares. A quad is four samples side by side, the first in a column that is a multiple of four.

const LANES = vec4i(0, 1, 2, 3);

// A quad, and the samples one column to either side of each of its lanes.
struct Row {
  left: vec4f,
  middle: vec4f,
  right: vec4f,
}

// The 3x3 neighbourhood of each lane of a quad.
struct Square {
  above: Row,
  level: Row,
  below: Row,
}

// Each border rule maps any index into 0..size-1 without a branch, which an emulated GPU would pay for on every sample.

// b a | a b c
fn fold_mirror(i: i32, size: i32) -> i32 {
  let right_of_start = max(i, -1 - i);
  return max(min(right_of_start, size + size - 1 - right_of_start), 0);
}

// c b | a b c
fn fold_reflect(i: i32, size: i32) -> i32 {
  let right_of_start = max(i, -i);
  return max(min(right_of_start, size + size - 2 - right_of_start), 0);
}

// a a | a b c
fn fold_repeat(i: i32, size: i32) -> i32 {
  return max(min(i, size - 1), 0);
}

// `min`, `max` and `clamp` for samples and quads. The built-in ones look for NaN, which an emulator does slowly.

fn min1(a: f32, b: f32) -> f32 {
  return select(b, a, a < b);
}

fn max1(a: f32, b: f32) -> f32 {
  return select(a, b, a < b);
}

fn min4(a: vec4f, b: vec4f) -> vec4f {
  return select(b, a, a < b);
}

fn max4(a: vec4f, b: vec4f) -> vec4f {
  return select(a, b, a < b);
}

fn clamp4(value: vec4f, low: vec4f, high: vec4f) -> vec4f {
  return min4(max4(value, low), high);
}

fn median3(a: vec4f, b: vec4f, c: vec4f) -> vec4f {
  return clamp4(c, min4(a, b), max4(a, b));
}
