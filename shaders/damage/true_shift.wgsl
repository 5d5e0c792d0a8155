// Keeps as much of each line's measured shift as is likelier the tape's doing than a moving thing's.

// The variance of the shifts in a ruined band, in square samples.
const TORN = 1000;
// A reading errs more than its weight says, because its stretches err together: for slow waves, and for jitter.
const DOUBT = vec2f(15, 8);
// The lines of a torn band start to count as ragged when they lie the first distance apart, in samples.
const RAGGED = vec2f(0.1, 0.3);

fn step_at(y: i32) -> vec4f {
  return abs(lines(vec2i(0, y + 1)) - lines(vec2i(0, y)));
}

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
  // Lettering makes lines as rough as a tear does, but leaves them in step with each other.
  let jitter = median5(step_at(at.y - 2), step_at(at.y - 1), step_at(at.y), step_at(at.y + 1), step_at(at.y + 2)).x;
  let waves = picture.z + TORN * torn * torn * torn * torn * smoothstep(RAGGED.x, RAGGED.y, jitter);
  let nearby = sums.x / sums.y;
  let slow = nearby - dot(picture.xy, vec2f(1, (2 * f32(at.y) + 1) / f32(params.lines_size.y) - 1));
  return vec4f(slow * waves / (waves + DOUBT.x / sums.z) + (own.x - nearby) * waves / (waves + DOUBT.y / own.y), 0, 0, 0);
}
