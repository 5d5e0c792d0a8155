// The variance of the noise in the good lines around a line, and how far the line itself can be believed.

// A line is half believed at this many times the picture's usual noise, on top of `params.slight`.
const BEARABLE = 4;

fn quad(at: vec2i) -> vec4f {
  var logs = vec2f(0);
  for (var y = 0; y < params.lines_size.y; y++) {
    logs += vec2f(log(lines(vec2i(0, y)).x), 1);
  }
  let usual = exp(logs.x / logs.y);
  let bearable = BEARABLE * usual + params.slight;
  var nearby = vec2f(0.1 * usual, 0.1);
  for (var step = -8; step <= 8; step++) {
    let noise = lines(vec2i(0, at.y + step)).x;
    nearby += vec2f(noise, 1) / (1 + pow(noise / bearable, 2));
  }
  // One streak is mended where it is. Many, line after line, leave nothing to mend them from.
  let down = vec2i(0, 2);
  let streaks = median5(lines(at - 2 * down), lines(at - down), lines(at), lines(at + down), lines(at + 2 * down)).y;
  return vec4f(nearby.x / nearby.y, 1 / (1 + pow(max(lines(at).x, streaks) / bearable, 2)), 0, 0);
}
