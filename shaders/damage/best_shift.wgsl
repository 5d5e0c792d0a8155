// Each line's best shift, from its costs at half the width. A line with little to go by follows the lines around it.

const NEIGHBOURS = 0.1;
// The cost of each sample of shift, which keeps a blank line where it is.
const RELUCTANCE = 1e-4;

fn cost(trial: i32, y: i32) -> f32 {
  return costs_sample(vec2i(trial, y));
}

fn quad(at: vec2i) -> vec4f {
  let reach = params.costs_size.x / 2;
  var best = reach;
  var least = 1e9;
  for (var trial = 0; trial < params.costs_size.x; trial++) {
    let around = cost(trial, at.y - 2) + cost(trial, at.y - 1) + cost(trial, at.y + 1) + cost(trial, at.y + 2);
    let total = cost(trial, at.y) + NEIGHBOURS * around + RELUCTANCE * f32(abs(trial - reach));
    best = select(best, trial, total < least);
    least = min(least, total);
  }
  // Absolute differences make a V around the true shift.
  let sides = vec2f(cost(best - 1, at.y), cost(best + 1, at.y));
  let slope = max(max(sides.x, sides.y) - cost(best, at.y), 1e-3);
  return vec4f(2 * (f32(best - reach) + clamp(0.5 * (sides.x - sides.y) / slope, -0.5, 0.5)), 0, 0, 0);
}
