// Resamples along the rows. For each output quad the table has the first input column of each lane, then TAPS weights.
// A thread makes four rows, which share those weights.
fn block(at: vec2i) {
  let entry = (at.x >> 2) * (TAPS + 1);
  let first = vec4i(taps[entry]);
  var sums = mat4x4f();
  for (var tap = 0; tap < TAPS; tap++) {
    let weight = taps[entry + 1 + tap];
    sums[0] += weight * source_gather(first + tap, at.y);
    sums[1] += weight * source_gather(first + tap, at.y + 1);
    sums[2] += weight * source_gather(first + tap, at.y + 2);
    sums[3] += weight * source_gather(first + tap, at.y + 3);
  }
  put_result(at, sums[0]);
  put_result(at + vec2i(0, 1), sums[1]);
  put_result(at + vec2i(0, 2), sums[2]);
  put_result(at + vec2i(0, 3), sums[3]);
}
