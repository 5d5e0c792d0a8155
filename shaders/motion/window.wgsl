// Reads windows that lie anywhere in the input `reference`, which is bound as bare samples. A window's columns are
// folded into the plane once for all its rows, where `reference_from` would fold them for every sample.

// Nine columns side by side.
struct Columns {
  left: vec4i,
  right: vec4i,
  last: i32,
}

fn columns_from(x: i32) -> Columns {
  let edge = params.reference_size.x - 1;
  let left = clamp(x + LANES, vec4i(0), vec4i(edge));
  return Columns(left, clamp(x + 4 + LANES, vec4i(0), vec4i(edge)), clamp(x + 8, 0, edge));
}

fn row_start(y: i32) -> i32 {
  return fold_repeat(y, params.reference_size.y) * 4 * params.reference_stride;
}

fn reference_at(places: vec4i) -> vec4f {
  return vec4f(reference[places.x], reference[places.y], reference[places.z], reference[places.w]);
}
