// Reads one input plane. The kernel builder puts the input's name for PLANE, and its border rule for BORDER.

// The index of the first quad of a row.
fn PLANE_row(y: i32) -> i32 {
  return fold_BORDER(vec4i(y), params.PLANE_size.y).x * quads_across(params.PLANE_size);
}

// The quad at `at`, whose column must be inside the plane. Lanes past the right edge hold nothing of use.
fn PLANE(at: vec2i) -> vec4f {
  return PLANE_quads[PLANE_row(at.y) + (at.x >> 2)];
}

fn PLANE_lane(row: i32, x: i32) -> f32 {
  return PLANE_quads[row + (x >> 2)][x & 3];
}

// One sample, from anywhere.
fn PLANE_sample(at: vec2i) -> f32 {
  return PLANE_lane(PLANE_row(at.y), fold_BORDER(vec4i(at.x), params.PLANE_size.x).x);
}

// Any four samples of a row.
fn PLANE_gather(columns: vec4i, y: i32) -> vec4f {
  let row = PLANE_row(y);
  let x = fold_BORDER(columns, params.PLANE_size.x);
  return vec4f(PLANE_lane(row, x.x), PLANE_lane(row, x.y), PLANE_lane(row, x.z), PLANE_lane(row, x.w));
}

// Four samples side by side, from anywhere.
fn PLANE_from(at: vec2i) -> vec4f {
  return PLANE_gather(at.x + LANES, at.y);
}

// The quad at `at` with its neighbours, in three loads.
fn PLANE_3x1(at: vec2i) -> Row {
  let width = params.PLANE_size.x;
  let row = PLANE_row(at.y);
  let ends = fold_BORDER(vec4i(at.x - 1, min(at.x + 4, width), 0, 0), width);
  let middle = PLANE_quads[row + (at.x >> 2)];
  let after = PLANE_lane(row, ends.y);
  let right = select(vec4f(middle.yzw, after), vec4f(after), at.x + LANES >= vec4i(width - 1));
  return Row(vec4f(PLANE_lane(row, ends.x), middle.xyz), middle, right);
}

fn PLANE_3x3(at: vec2i) -> Square {
  return Square(PLANE_3x1(at - vec2i(0, 1)), PLANE_3x1(at), PLANE_3x1(at + vec2i(0, 1)));
}
