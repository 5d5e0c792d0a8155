// 1 if a picture's luma shows no fault but single streaks, and 0 if it does show one.
// Each sign starts to count at its first value, and is certain at its second.

// The variance of its grain, as a multiple of the rougher anchor's.
const NOISY = vec2f(1.15, 1.3);
// The mean step in shift from line to line, in samples: over the picture, and over a band.
const WAVING = vec2f(0.15, 0.2);
const TORN = vec2f(1.2, 1.8);
// The share of a band's lines that cannot be believed.
const RUINED = vec2f(0.6, 0.8);
// The lines of a band. A thin thing that spans the picture spoils about four.
const BAND = 8;

fn step_at(y: i32) -> f32 {
  return abs(shifts(vec2i(0, y + 1)).x - shifts(vec2i(0, y)).x);
}

fn quad(at: vec2i) -> vec4f {
  var sums = vec3f(0);
  var worst = vec2f(0);
  for (var y = 0; y < params.shifts_size.y; y++) {
    let line = vec2i(0, y);
    // The ceilings keep a few lines from speaking for all.
    sums += vec3f(grain(line).x - vec2f(first(line).x, second(line).x), min(step_at(y), 2 * WAVING.y));
    if y % (BAND / 2) == 0 {
      var band = vec2f(0);
      for (var row = y; row < y + BAND; row++) {
        band += vec2f(min(step_at(row), 2 * TORN.y), 1 - quality(vec2i(0, row)).y) / BAND;
      }
      worst = max(worst, band);
    }
  }
  let means = sums / f32(params.shifts_size.y);
  let limits = transpose(mat4x2f(NOISY, WAVING, TORN, RUINED));
  let signs = smoothstep(limits[0], limits[1], vec4f(exp(min(means.x, means.y)), means.z, worst));
  return vec4f(1 - max(max(signs.x, signs.y), max(signs.z, signs.w)));
}
