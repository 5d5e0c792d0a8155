// Moves `reference` onto `picture`, and writes how it differs. A 4x4 block shares one vector, so that its sixteen samples
// are interpolated from one window. `blocks` gets a quad for each: (dx, dy, mean square difference, linked).

// Writes one row of the block, and returns its squares.
fn put_row(at: vec2i, moved: vec4f) -> vec4f {
  let apart = select(vec4f(0), moved - picture(at), at.x + LANES < vec4i(params.cover.x));
  put_difference(at, apart);
  return apart * apart;
}

fn block(at: vec2i) {
  // A cell is eight luma samples wide, and its vector is in samples of the half-size picture.
  let cell = flow_between((vec2f(at) + 2) * params.subsampling / 8);
  let vector = 2 * cell.xy / params.subsampling;
  let corner = at + vec2i(floor(vector));
  let columns = columns_from(corner.x - 2);
  let across = taps_at(fract(vector.x));
  let down = taps_at(fract(vector.y));

  var above = mat2x4f();
  var below = mat2x4f();
  if REACH > 1 {
    above[1] = row_between(columns, corner.y - 1, across);
    below[0] = row_between(columns, corner.y + 5, across);
  }
  if REACH > 2 {
    above[0] = row_between(columns, corner.y - 2, across);
    below[1] = row_between(columns, corner.y + 6, across);
  }
  let a = row_between(columns, corner.y, across);
  let b = row_between(columns, corner.y + 1, across);
  let c = row_between(columns, corner.y + 2, across);
  let d = row_between(columns, corner.y + 3, across);
  let e = row_between(columns, corner.y + 4, across);

  let squares = put_row(at, mat3x4f(above[0], above[1], a) * down.before + mat3x4f(b, c, d) * down.after)
    + put_row(at + vec2i(0, 1), mat3x4f(above[1], a, b) * down.before + mat3x4f(c, d, e) * down.after)
    + put_row(at + vec2i(0, 2), mat3x4f(a, b, c) * down.before + mat3x4f(d, e, below[0]) * down.after)
    + put_row(at + vec2i(0, 3), mat3x4f(b, c, d) * down.before + mat3x4f(e, below[0], below[1]) * down.after);
  put_blocks(vec2i(at.x, at.y >> 2), vec4f(vector, dot(squares, vec4f(1.0 / 16)), step(0.99, cell.w)));
}
