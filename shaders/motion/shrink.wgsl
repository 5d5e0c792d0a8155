// Wiener shrinkage of 8x8 cosine transforms, added to `sum` under a window. Four passes, half a block apart, cover each
// sample with windows that add up to 1. Tape noise is streaked along the line, so each horizontal frequency has its own share.

// An 8x8 block as four 4x4 matrices, whose columns are rows of samples.
struct Tile {
  top_left: mat4x4f,
  top_right: mat4x4f,
  bottom_left: mat4x4f,
  bottom_right: mat4x4f,
}

// The right and bottom halves are held mirrored. A sum of halves then has only even frequencies, and a difference only odd.
const PLACES = (vec4f(0, 1, 2, 3) + 0.5) * radians(180.0) / 8;
const EVEN = mat4x4f(vec4f(sqrt(0.5)), cos(2 * PLACES), cos(4 * PLACES), cos(6 * PLACES)) * 0.5;
const ODD = mat4x4f(cos(PLACES), cos(3 * PLACES), cos(5 * PLACES), cos(7 * PLACES)) * 0.5;
const WINDOW = sin(PLACES) * sin(PLACES);

fn butterfly(t: Tile) -> Tile {
  let top = Tile(t.top_left + t.top_right, t.top_left - t.top_right, t.bottom_left + t.bottom_right, t.bottom_left - t.bottom_right);
  return Tile(top.top_left + top.bottom_left, top.top_right + top.bottom_right, top.top_left - top.bottom_left, top.top_right - top.bottom_right);
}

fn shrunk(coefficients: vec4f, noise: vec4f) -> vec4f {
  let power = coefficients * coefficients;
  return coefficients * power * power / (power * power + noise * noise + 1e-24);
}

fn filtered(quarter: mat4x4f, across: mat4x4f, down: mat4x4f, noise: vec4f) -> mat4x4f {
  let c = transpose(across) * quarter * down;
  return across * mat4x4f(shrunk(c[0], noise), shrunk(c[1], noise), shrunk(c[2], noise), shrunk(c[3], noise)) * transpose(down);
}

// Four rows of a column of quads, from `at` in steps of `down`. Beyond the sides, the outermost quad is mirrored.
fn rows(at: vec2i, down: i32) -> mat4x4f {
  let x = clamp(at.x, 0, 4 * params.picture_stride - 4);
  let lanes = select(x + LANES, x + LANES.wzyx, x != at.x);
  let columns = min(lanes, vec4i(params.picture_size.x - 1));
  return mat4x4f(row(columns, at.y), row(columns, at.y + down), row(columns, at.y + 2 * down), row(columns, at.y + 3 * down));
}

fn row(columns: vec4i, y: i32) -> vec4f {
  let at = fold_mirror(y, params.picture_size.y) * 4 * params.picture_stride + columns;
  return vec4f(picture[at.x], picture[at.y], picture[at.z], picture[at.w]);
}

fn mirrored(rows: mat4x4f) -> mat4x4f {
  return mat4x4f(rows[0].wzyx, rows[1].wzyx, rows[2].wzyx, rows[3].wzyx);
}

fn windowed(rows: mat4x4f) -> mat4x4f {
  return mat4x4f(WINDOW * WINDOW.x * rows[0], WINDOW * WINDOW.y * rows[1], WINDOW * WINDOW.z * rows[2], WINDOW * WINDOW.w * rows[3]);
}

fn add_row(at: vec2i, value: vec4f) {
  if at.y >= 0 {
    put_result(at, sum(at) + value);
  }
}

fn add(at: vec2i, down: i32, rows: mat4x4f) {
  if at.x >= 0 && at.x < params.result_size.x {
    add_row(at, rows[0]);
    add_row(at + vec2i(0, down), rows[1]);
    add_row(at + vec2i(0, 2 * down), rows[2]);
    add_row(at + vec2i(0, 3 * down), rows[3]);
  }
}

fn block(origin: vec2i) {
  let corner = origin - params.stagger;
  let given = Tile(rows(corner, 1), mirrored(rows(corner + vec2i(4, 0), 1)), rows(corner + vec2i(0, 7), -1), mirrored(rows(corner + vec2i(4, 7), -1)));
  let parts = butterfly(given);
  // The block's mean is kept whole.
  let mean = vec4f(dot(parts.top_left * vec4f(1), vec4f(1.0 / 64)));
  let level = mat4x4f(mean, mean, mean, mean);
  // The noise that averaging has left. Neighbouring frames share some of theirs, which no averaging removes.
  let first = vec2i(corner.x, corner.y >> 2);
  let noise = mix(0.5 * (left_sample(first) + left_sample(first + vec2i(4, 1))), 1.0, 0.1);

  let tile = butterfly(Tile(
    filtered(parts.top_left - 4 * level, EVEN, EVEN, noise * params.even_noise),
    filtered(parts.top_right, ODD, EVEN, noise * params.odd_noise),
    filtered(parts.bottom_left, EVEN, ODD, noise * params.even_noise),
    filtered(parts.bottom_right, ODD, ODD, noise * params.odd_noise),
  ));
  add(corner, 1, windowed(level + tile.top_left));
  add(corner + vec2i(4, 0), 1, mirrored(windowed(level + tile.top_right)));
  add(corner + vec2i(0, 7), -1, windowed(level + tile.bottom_left));
  add(corner + vec2i(4, 7), -1, mirrored(windowed(level + tile.bottom_right)));
}
