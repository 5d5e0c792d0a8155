// Interpolates the input `reference` along a row, from REACH samples on either side of each place.
// NEAR, MIDDLE and FAR are the pieces of the resampling kernel, as the coefficients of cubics.

struct Taps {
  before: vec3f,
  after: vec3f,
}

// For a place that is `t` past the third of six samples.
fn taps_at(t: f32) -> Taps {
  let d = vec2f(t, 1 - t);
  let near = ((NEAR[0] * d + NEAR[1]) * d + NEAR[2]) * d + NEAR[3];
  let middle = ((MIDDLE[0] * d + MIDDLE[1]) * d + MIDDLE[2]) * d + MIDDLE[3];
  let far = ((FAR[0] * d + FAR[1]) * d + FAR[2]) * d + FAR[3];
  return Taps(vec3f(far.x, middle.x, near.x), vec3f(near.y, middle.y, far.y));
}

// The first of the four places lies past the third column. Samples out of reach are not loaded.
fn row_between(columns: Columns, y: i32, taps: Taps) -> vec4f {
  let row = row_start(y);
  let inner = reference_at(row + vec4i(columns.left.zw, columns.right.xy));
  let next = reference[row + columns.right.z];
  var sum = inner * taps.before.z + vec4f(inner.yzw, next) * taps.after.x;
  if REACH > 1 {
    let before = vec4f(reference[row + columns.left.y], inner.xyz);
    let after = vec4f(inner.zw, next, reference[row + columns.right.w]);
    sum += before * taps.before.y + after * taps.after.y;
    if REACH > 2 {
      sum += vec4f(reference[row + columns.left.x], before.xyz) * taps.before.x;
      sum += vec4f(after.yzw, reference[row + columns.last]) * taps.after.z;
    }
  }
  return sum;
}
