// Keeps as much of each line's measured shift as is likelier the tape's doing than a moving thing's.

// The variance of the shifts in a ruined band, in square samples.
const TORN = 1000;
// A reading errs more than its weight says, because its stretches err together: for slow waves, and for jitter.
const DOUBT = vec2f(15, 8);

fn quad(at: vec2i) -> vec4f {
  let picture = trend(vec2i(0));
  let own = lines(at);
  var sums = vec3f(0, 1e-6, 0);
  for (var step = -4; step <= 4; step++) {
    let line = lines(vec2i(0, at.y + step));
    let weight = 1 / (1 / line.y + 1);
    sums += vec3f(weight * line.x, weight, line.y / 9);
  }
  let down = vec2i(0, 2);
  let torn = 1 - min(quality(at).y, min(quality(at - down).y, quality(at + down).y));
  let waves = picture.z + TORN * torn * torn * torn * torn;
  let nearby = sums.x / sums.y;
  let slow = nearby - dot(picture.xy, vec2f(1, (2 * f32(at.y) + 1) / f32(params.lines_size.y) - 1));
  return vec4f(slow * waves / (waves + DOUBT.x / sums.z) + (own.x - nearby) * waves / (waves + DOUBT.y / own.y), 0, 0, 0);
}
