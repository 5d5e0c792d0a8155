// Resamples along the columns. For each output row the table has the first input row, then TAPS weights.
// `stride` is 2 where a field reads only its own rows.
fn quad(at: vec2i) -> vec4f {
  let entry = at.y * (TAPS + 1);
  let first = i32(taps[entry]);
  var sum = vec4f(0);
  for (var tap = 0; tap < TAPS; tap++) {
    sum += taps[entry + 1 + tap] * source(vec2i(at.x, first + tap * params.stride));
  }
  return sum;
}
