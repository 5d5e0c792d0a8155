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

// Four places, the first of which lies past the third of nine samples.
fn quad_between(left: vec4f, right: vec4f, last: f32, taps: Taps) -> vec4f {
  var sum = vec4f(left.zw, right.xy) * taps.before.z + vec4f(left.w, right.xyz) * taps.after.x;
  if REACH > 1 {
    sum += vec4f(left.yzw, right.x) * taps.before.y + right * taps.after.y;
  }
  if REACH > 2 {
    sum += left * taps.before.x + vec4f(right.yzw, last) * taps.after.z;
  }
  return sum;
}

// The thirteen columns that eight places side by side are made from.
struct Span {
  first: vec4i,
  rest: Columns,
}

// The first place lies just past column `x`.
fn span_from(x: i32) -> Span {
  return Span(columns_from(x - 2).left, columns_from(x + 2));
}

// Eight places, as two quads. Samples out of reach are not loaded.
fn row_between(span: Span, y: i32, taps: Taps) -> mat2x4f {
  let row = row_start(y);
  let before = row + span.first;
  let after = row + span.rest.right;
  var left = vec4f(0, 0, reference[before.z], reference[before.w]);
  let middle = reference_at(row + span.rest.left);
  var right = vec4f(reference[after.x], reference[after.y], reference[after.z], 0);
  var last = 0.0;
  if REACH > 1 {
    left.y = reference[before.y];
    right.w = reference[after.w];
  }
  if REACH > 2 {
    left.x = reference[before.x];
    last = reference[row + span.rest.last];
  }
  return mat2x4f(quad_between(left, middle, right.x, taps), quad_between(middle, right, last, taps));
}
