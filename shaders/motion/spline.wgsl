// Interpolates the input `reference` along a row.

struct Taps {
  before: vec3f,
  after: vec3f,
}

// Spline36, for a place that is `t` past the third of six samples.
fn taps_at(t: f32) -> Taps {
  let d = vec2f(t, 1 - t);
  let near = ((13.0 / 11 * d - 453.0 / 209) * d - 3.0 / 209) * d + 1;
  let middle = ((-6.0 / 11 * d + 270.0 / 209) * d - 156.0 / 209) * d;
  let far = ((1.0 / 11 * d - 45.0 / 209) * d + 26.0 / 209) * d;
  return Taps(vec3f(far.x, middle.x, near.x), vec3f(near.y, middle.y, far.y));
}

fn row_from(at: vec2i, taps: Taps) -> vec4f {
  let a = reference_from(at);
  let b = reference_from(at + vec2i(4, 0));
  let c = reference_sample(at + vec2i(8, 0));
  return mat3x4f(a, vec4f(a.yzw, b.x), vec4f(a.zw, b.xy)) * taps.before + mat3x4f(vec4f(a.w, b.xyz), b, vec4f(b.yzw, c)) * taps.after;
}
