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

fn push(rows: mat4x4f, row: vec4f) -> mat4x4f {
  return mat4x4f(rows[1], rows[2], rows[3], row);
}

fn add(at: vec2i, value: vec4f) {
  if all(at >= vec2i(0)) && at.x < params.result_size.x {
    put_result(at, sum(at) + value);
  }
}

fn block(origin: vec2i) {
  let corner = origin - params.stagger;
  var tile: Tile;
  for (var y = 0; y < 4; y++) {
    let top = corner + vec2i(0, y);
    let bottom = corner + vec2i(0, 7 - y);
    tile = Tile(
      push(tile.top_left, picture_from(top)),
      push(tile.top_right, picture_from(top + vec2i(4, 0)).wzyx),
      push(tile.bottom_left, picture_from(bottom)),
      push(tile.bottom_right, picture_from(bottom + vec2i(4, 0)).wzyx),
    );
  }
  // The block's mean is kept whole.
  let all_four = (tile.top_left + tile.top_right + tile.bottom_left + tile.bottom_right) * vec4f(1);
  let level = vec4f(dot(all_four, vec4f(1.0 / 64)));
  let frames = dot(count_from(corner + vec2i(2, 2)) + count_from(corner + vec2i(2, 5)), vec4f(1.0 / 8));
  // The noise that averaging has left. Neighbouring frames share some of theirs, which no averaging removes.
  let left = mix(1 / frames, 1.0, 0.1);

  var parts = butterfly(tile);
  parts = Tile(
    filtered(parts.top_left - 4 * mat4x4f(level, level, level, level), EVEN, EVEN, left * params.even_noise),
    filtered(parts.top_right, ODD, EVEN, left * params.odd_noise),
    filtered(parts.bottom_left, EVEN, ODD, left * params.even_noise),
    filtered(parts.bottom_right, ODD, ODD, left * params.odd_noise),
  );
  tile = butterfly(parts);

  var down = WINDOW;
  for (var y = 0; y < 4; y++) {
    let window = WINDOW * down.x;
    add(corner + vec2i(0, y), window * (level + tile.top_left[0]));
    add(corner + vec2i(4, y), (window * (level + tile.top_right[0])).wzyx);
    add(corner + vec2i(0, 7 - y), window * (level + tile.bottom_left[0]));
    add(corner + vec2i(4, 7 - y), (window * (level + tile.bottom_right[0])).wzyx);
    tile = Tile(push(tile.top_left, level), push(tile.top_right, level), push(tile.bottom_left, level), push(tile.bottom_right, level));
    down = down.yzwx;
  }
}
