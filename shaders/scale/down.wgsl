// Multiplies each column by a band matrix, in the table that band-matrix.ts packs. A thread makes four quads of four
// rows. It loads each input row that any of those rows reads once, and the quads share its weights.

fn weighted(row: i32, quad: i32, weight: vec4f) -> mat4x4f {
  let samples = source_quads[row * params.source_stride + quad];
  return mat4x4f(weight.x * samples, weight.y * samples, weight.z * samples, weight.w * samples);
}

fn block(at: vec2i) {
  let entry = (at.y >> 2) * params.entry_stride;
  let rows = vec2i(weights[entry].xy);
  // At the right edge the last quad is made more than once.
  let quads = min((at.x >> 2) + LANES, vec4i(params.source_stride - 1));
  var sums = array<mat4x4f, 4>();
  var row = rows.x;
  loop {
    let weight = weights[entry + 1 + row - rows.x];
    sums[0] += weighted(row, quads.x, weight);
    sums[1] += weighted(row, quads.y, weight);
    sums[2] += weighted(row, quads.z, weight);
    sums[3] += weighted(row, quads.w, weight);
    continuing {
      row++;
      break if row >= rows.y;
    }
  }
  put_four_rows(vec2i(4 * quads.x, at.y), sums[0]);
  put_four_rows(vec2i(4 * quads.y, at.y), sums[1]);
  put_four_rows(vec2i(4 * quads.z, at.y), sums[2]);
  put_four_rows(vec2i(4 * quads.w, at.y), sums[3]);
}
