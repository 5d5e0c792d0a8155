// Multiplies each row by a band matrix, in the table that band-matrix.ts packs. An output quad is a sum of 4x4 pieces of
// the matrix times whole input quads, so no sample is loaded by itself. A thread makes 16 rows, which share the pieces.

// A quad from each of four rows. The lanes past the right edge may hold NaN, which even a weight of 0 would pass on.
fn four_rows(starts: vec4i, column: i32) -> mat4x4f {
  let quads = starts + (column >> 2);
  let inside = column + LANES < vec4i(params.source_size.x);
  return mat4x4f(
    select(vec4f(), source_quads[quads.x], inside),
    select(vec4f(), source_quads[quads.y], inside),
    select(vec4f(), source_quads[quads.z], inside),
    select(vec4f(), source_quads[quads.w], inside),
  );
}

fn row_starts(y: i32) -> vec4i {
  return min(y + LANES, vec4i(params.source_size.y - 1)) * params.source_stride;
}

fn block(at: vec2i) {
  let entry = (at.x >> 2) * params.entry_stride;
  let columns = vec2i(weights[entry].xy);
  let starts = array(row_starts(at.y), row_starts(at.y + 4), row_starts(at.y + 8), row_starts(at.y + 12));
  var sums = array<mat4x4f, 4>();
  var column = columns.x;
  loop {
    let i = entry + 1 + column - columns.x;
    let piece = mat4x4f(weights[i], weights[i + 1], weights[i + 2], weights[i + 3]);
    sums[0] += piece * four_rows(starts[0], column);
    sums[1] += piece * four_rows(starts[1], column);
    sums[2] += piece * four_rows(starts[2], column);
    sums[3] += piece * four_rows(starts[3], column);
    continuing {
      column += 4;
      break if column >= columns.y;
    }
  }
  put_four_rows(at, sums[0]);
  put_four_rows(at + vec2i(0, 4), sums[1]);
  put_four_rows(at + vec2i(0, 8), sums[2]);
  put_four_rows(at + vec2i(0, 12), sums[3]);
}
