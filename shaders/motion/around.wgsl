// Spreads one value of each 4x4 block smoothly over its samples: a quadratic B-spline through the 3x3 blocks around.
// `rows` holds those values, a row of blocks in each of its columns.

const SPLINE = mat3x4f(vec4f(49, 25, 9, 1), vec4f(78, 94, 94, 78), vec4f(1, 9, 25, 49)) * (1.0 / 128);

// A column of the result is a row of samples.
fn spread(rows: mat3x3f) -> mat4x4f {
  return SPLINE * rows * transpose(SPLINE);
}

// The quad of the block that lies `step` from the block at `at`, in a plane of blocks that is `width` wide.
fn block_beside(at: vec2i, step: vec2i, width: i32) -> vec2i {
  return vec2i(clamp(at.x + 4 * step.x, 0, width - 4), (at.y >> 2) + step.y);
}
