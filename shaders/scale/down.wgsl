// Multiplies each column by a band matrix, in the table that band-matrix.ts packs. A thread makes a quad of four rows,
// and loads each input row that any of them reads once.
fn block(at: vec2i) {
  let entry = (at.y >> 2) * params.entry_stride;
  let rows = vec2i(weights[entry].xy);
  var sums = mat4x4f();
  for (var row = rows.x; row < rows.y; row++) {
    let weight = weights[entry + 1 + row - rows.x];
    let samples = source_quads[row * params.source_stride + (at.x >> 2)];
    sums += mat4x4f(weight.x * samples, weight.y * samples, weight.z * samples, weight.w * samples);
  }
  put_result(at, sums[0]);
  put_result(at + vec2i(0, 1), sums[1]);
  put_result(at + vec2i(0, 2), sums[2]);
  put_result(at + vec2i(0, 3), sums[3]);
}
