// Wiener shrinkage of 8x8 cosine transforms that lie half a block apart, under windows that add up to 1. Tape noise is
// streaked along the line, so each horizontal frequency has its own share.
//
// A thread walks down a strip that is eight samples wide, four rows at a time, so the two blocks that overlap there share
// one transform along the rows. A second pass, half a block to the left, ADDS its strips to `sum`.

// A row or a column is folded in the middle. The sum of its halves then has only even frequencies, and the difference only odd.
const PLACES = (vec4f(0, 1, 2, 3) + 0.5) * radians(180.0) / 8;
const EVEN = mat4x4f(vec4f(sqrt(0.5)), cos(2 * PLACES), cos(4 * PLACES), cos(6 * PLACES)) * 0.5;
const ODD = mat4x4f(cos(PLACES), cos(3 * PLACES), cos(5 * PLACES), cos(7 * PLACES)) * 0.5;
const RISE = sin(PLACES) * sin(PLACES);
const WINDOW = mat4x4f(RISE.x, 0, 0, 0, 0, RISE.y, 0, 0, 0, 0, RISE.z, 0, 0, 0, 0, RISE.w);
const EVEN_BACK = WINDOW * EVEN;
const ODD_BACK = WINDOW * ODD;

// Four rows, transformed along their length. A matrix's columns are the rows, and its lanes the frequencies.
struct Rows {
  even: mat4x4f,
  odd: mat4x4f,
}

struct Halves {
  top: mat4x4f,
  bottom: mat4x4f,
}

// Beyond the sides, the outermost quad is mirrored.
fn columns_of(x: i32) -> vec4i {
  let inside = clamp(x, 0, 4 * params.picture_stride - 4);
  return min(inside + select(LANES, LANES.wzyx, inside != x), vec4i(params.picture_size.x - 1));
}

fn row(columns: vec4i, y: i32) -> vec4f {
  let at = fold_mirror(y, params.picture_size.y) * 4 * params.picture_stride + columns;
  return vec4f(picture[at.x], picture[at.y], picture[at.z], picture[at.w]);
}

fn rows(columns: vec4i, y: i32) -> mat4x4f {
  return mat4x4f(row(columns, y), row(columns, y + 1), row(columns, y + 2), row(columns, y + 3));
}

fn transformed(at: vec2i) -> Rows {
  let left = rows(columns_of(at.x), at.y);
  let right = rows(columns_of(at.x + 4).wzyx, at.y);
  return Rows(transpose(EVEN) * (left + right), transpose(ODD) * (left - right));
}

fn flipped(rows: mat4x4f) -> mat4x4f {
  return mat4x4f(rows[3], rows[2], rows[1], rows[0]);
}

fn shrunk(coefficients: vec4f, noise_squared: vec4f) -> vec4f {
  let power = coefficients * coefficients;
  let squared = power * power;
  return coefficients * squared / (squared + noise_squared);
}

// Filters four horizontal frequencies of a block. `level_noise` stands for `noise` where nothing varies down the block.
fn filtered(top: mat4x4f, bottom: mat4x4f, level_noise: vec4f, noise: vec4f) -> Halves {
  let e = (top + flipped(bottom)) * EVEN;
  let o = (top - flipped(bottom)) * ODD;
  let n = noise * noise + 1e-24;
  let even = mat4x4f(shrunk(e[0], level_noise * level_noise + 1e-24), shrunk(e[1], n), shrunk(e[2], n), shrunk(e[3], n)) * transpose(EVEN_BACK);
  let odd = mat4x4f(shrunk(o[0], n), shrunk(o[1], n), shrunk(o[2], n), shrunk(o[3], n)) * transpose(ODD_BACK);
  return Halves(even + odd, flipped(even - odd));
}

fn put(at: vec2i, value: vec4f) {
  if ADDS {
    put_result(at, sum(at) + value);
  } else {
    put_result(at, value);
  }
}

fn put_rows(at: vec2i, rows: mat4x4f) {
  if at.x >= 0 && at.x < params.result_size.x {
    put(at, rows[0]);
    put(at + vec2i(0, 1), rows[1]);
    put(at + vec2i(0, 2), rows[2]);
    put(at + vec2i(0, 3), rows[3]);
  }
}

fn block(origin: vec2i) {
  var at = origin - vec2i(4 * i32(ADDS), 4);
  var upper = transformed(at);
  var pending = Rows();
  loop {
    let lower = transformed(at + vec2i(0, 4));
    // The noise that averaging has left. Neighbouring frames share some of theirs, which no averaging removes.
    let first = vec2i(at.x, at.y >> 2);
    let share = mix(0.5 * (left_sample(first) + left_sample(first + vec2i(4, 1))), 1.0, 0.1);
    // The block's mean is kept whole.
    let even = filtered(upper.even, lower.even, share * vec4f(0, params.even_noise.yzw), share * params.even_noise);
    let odd = filtered(upper.odd, lower.odd, share * params.odd_noise, share * params.odd_noise);
    if at.y >= origin.y {
      let symmetric = EVEN_BACK * (pending.even + even.top);
      let skew = ODD_BACK * (pending.odd + odd.top);
      let right = symmetric - skew;
      put_rows(at, symmetric + skew);
      put_rows(at + vec2i(4, 0), mat4x4f(right[0].wzyx, right[1].wzyx, right[2].wzyx, right[3].wzyx));
    }
    upper = lower;
    pending = Rows(even.bottom, odd.bottom);
    continuing {
      at.y += 4;
      break if at.y >= min(origin.y + BLOCK.y, params.cover.y);
    }
  }
}
