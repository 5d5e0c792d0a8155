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
fn fold_mirror(i: vec4i, size: i32) -> vec4i {
  let right_of_start = max(i, -1 - i);
  return max(min(right_of_start, 2 * size - 1 - right_of_start), vec4i(0));
}

// c b | a b c
fn fold_reflect(i: vec4i, size: i32) -> vec4i {
  return max(min(abs(i), 2 * size - 2 - abs(i)), vec4i(0));
}

// a a | a b c
fn fold_repeat(i: vec4i, size: i32) -> vec4i {
  return clamp(i, vec4i(0), vec4i(size - 1));
}

fn quads_across(size: vec2i) -> i32 {
  return (size.x + 3) >> 2;
}

fn median3(a: vec4f, b: vec4f, c: vec4f) -> vec4f {
  return max(min(a, b), min(max(a, b), c));
}
