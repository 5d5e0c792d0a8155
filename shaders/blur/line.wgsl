// Convolves along the rows, or along the columns if DOWN. The number of taps is a uniform, so one shader serves every
// radius. A thread makes two tiles of 4x4 samples, one after the other along the line, and slides a window of three
// tiles past them: each turn of the loop loads one tile and applies four weights.

const ALONG = select(vec2i(1, 0), vec2i(0, 1), DOWN);

// Four samples at right angles to the line.
fn slice(at: vec2i) -> vec4f {
  if DOWN {
    return source(at);
  }
  return vec4f(source_sample(at), source_sample(at + vec2i(0, 1)), source_sample(at + vec2i(0, 2)), source_sample(at + vec2i(0, 3)));
}

fn tile(at: vec2i) -> mat4x4f {
  return mat4x4f(slice(at), slice(at + ALONG), slice(at + 2 * ALONG), slice(at + 3 * ALONG));
}

// For each slice of `a`, the weighted sum of it and the next three.
fn weigh(a: mat4x4f, b: mat4x4f, weights: vec4f) -> mat4x4f {
  return mat4x4f(
    a * weights,
    mat4x4f(a[1], a[2], a[3], b[0]) * weights,
    mat4x4f(a[2], a[3], b[0], b[1]) * weights,
    mat4x4f(a[3], b[0], b[1], b[2]) * weights,
  );
}

fn put_tile(at: vec2i, slices: mat4x4f) {
  var rows = slices;
  if !DOWN {
    rows = transpose(slices);
  }
  if at.x < params.result_size.x {
    put_result(at, rows[0]);
    put_result(at + vec2i(0, 1), rows[1]);
    put_result(at + vec2i(0, 2), rows[2]);
    put_result(at + vec2i(0, 3), rows[3]);
  }
}

fn block(at: vec2i) {
  let start = at - params.radius * ALONG;
  var behind = tile(start);
  var middle = tile(start + 4 * ALONG);
  var first = mat4x4f();
  var second = mat4x4f();
  var turn = 0;
  loop {
    let ahead = tile(start + (8 + 4 * turn) * ALONG);
    let weights = params.weights[turn];
    first += weigh(behind, middle, weights);
    second += weigh(middle, ahead, weights);
    behind = middle;
    middle = ahead;
    continuing {
      turn++;
      break if 2 * turn > params.radius;
    }
  }
  put_tile(at, first);
  put_tile(at + 4 * ALONG, second);
}
