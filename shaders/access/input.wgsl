// Reads one input plane. The kernel builder puts the input's name for PLANE, and its border rule for BORDER.

// The index of the first quad of a row.
fn PLANE_row(y: i32) -> i32 {
  return fold_BORDER(y, params.PLANE_size.y) * params.PLANE_stride;
}

// The quad at `at`, whose column must be inside the plane. Lanes past the right edge hold nothing of use.
fn PLANE(at: vec2i) -> vec4f {
  return PLANE_quads[PLANE_row(at.y) + (at.x >> 2)];
}

fn PLANE_lane(row: i32, column: i32) -> f32 {
  let x = fold_BORDER(column, params.PLANE_size.x);
  return PLANE_quads[row + (x >> 2)][x & 3];
}

// One sample, from anywhere.
fn PLANE_sample(at: vec2i) -> f32 {
  return PLANE_lane(PLANE_row(at.y), at.x);
}

// Any four samples of a row.
fn PLANE_gather(x: vec4i, y: i32) -> vec4f {
  let row = PLANE_row(y);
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
  let middle = PLANE_quads[row + (at.x >> 2)];
  let after = PLANE_lane(row, min(at.x + 4, width));
  let right = select(vec4f(middle.yzw, after), vec4f(after), at.x + LANES >= vec4i(width - 1));
  return Row(vec4f(PLANE_lane(row, at.x - 1), middle.xyz), middle, right);
}

fn PLANE_3x3(at: vec2i) -> Square {
  return Square(PLANE_3x1(at - vec2i(0, 1)), PLANE_3x1(at), PLANE_3x1(at + vec2i(0, 1)));
}
