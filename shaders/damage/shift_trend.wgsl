// What holds for all lines of a picture: (offset, tilt, the variance of its waves, 0).
//
// An unsteady camera moves and tilts the whole picture, which is a straight line through the shifts. Waves have a little
// of such a line too, so it is taken out only as far as the camera is seen to move.
// Slow waves look much like moving things. But a tape that waves also jitters from line to line, and things do not.

// A line whose reading weighs less than this counts for less.
const WEAK = 1.0;
// The variance of the waves, in square samples: with no jitter, and as a multiple of the jitter's.
const CALM = 0.05;
const WAVES_PER_JITTER = 400;
// Jitter below this is mostly the noise of the readings.
const FAINT = 0.02;
// The share of the waves' variance that shows in the straight line.
const LEAKAGE = 0.005;
// As in stretch_shift.wgsl, for the whole picture.
const UNSTEADINESS = vec2f(1, 0.005);

// The square of how far a line's shift lies from the middle of its neighbours'.
fn jitter(y: i32) -> f32 {
  let apart = lines(vec2i(0, y)).x - 0.5 * (lines(vec2i(0, y - 1)).x + lines(vec2i(0, y + 1)).x);
  return apart * apart;
}

fn quad(at: vec2i) -> vec4f {
  let height = params.lines_size.y;
  var fit = vec3f(0);
  var pull = vec2f(0);
  var sums = vec3f(0);
  for (var round = 0; round < 2; round++) {
    let last = solve(fit + vec3f(1e-6, 0, 1e-6), pull);
    fit = vec3f(0);
    pull = vec2f(0);
    sums = vec3f(0);
    for (var y = 0; y < height; y++) {
      let line = lines(vec2i(0, y));
      let place = vec2f(1, (2 * f32(y) + 1) / f32(height) - 1);
      let off = (line.x - dot(last, place)) / 8;
      // The taper keeps waves out of the fit.
      let weight = (1 - place.y * place.y) * line.y / (line.y + WEAK) / (1 + off * off * off * off);
      fit += weight * vec3f(1, place.y, place.y * place.y);
      pull += weight * line.x * place;
      sums += weight * vec3f(line.zw, log(jitter(y) + 1e-4));
    }
  }
  let means = sums / (fit.x + 1e-6);
  let usual = exp(means.z);
  let waves = CALM + WAVES_PER_JITTER * usual * usual / (usual + FAINT);
  let unsteadiness = dot(UNSTEADINESS, means.xy * means.xy);
  let leakage = LEAKAGE * min(waves, 10);
  return vec4f(solve(fit + vec3f(1e-6, 0, 1e-6), pull) * unsteadiness / (unsteadiness + leakage), waves, 0);
}
