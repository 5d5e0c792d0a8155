// For each 4x4 block, from 0 to 1: how sure it is that the picture is right there and the guide is not.

// A witness counts fully when its mismatch is the first share of the guide's, and not at all at the second.
const AGREEMENT = vec2f(0.25, 0.5);
// Keeps a guide that is within a few levels from being overruled.
const SLIGHT = 1e-4;
// An upright edge starts to count at the first height, and counts fully at the second.
const EDGE = vec2f(0.2, 0.3);
// The same for the mean step in shift between the lines of a torn band, in samples.
const TORN = vec2f(1.5, 2.5);

fn tornness(row: i32) -> f32 {
  var steps = 0.0;
  for (var y = row - 2; y < row + 6; y++) {
    steps += abs(shifts(vec2i(0, y + 1)).x - shifts(vec2i(0, y)).x) / 8;
  }
  return smoothstep(TORN.x, TORN.y, steps);
}

fn quad(at: vec2i) -> vec4f {
  var witnessed = vec4f(0);
  var guided = 0.0;
  var edge = 0.0;
  for (var y = -1; y <= 1; y++) {
    for (var x = -2; x <= 2; x++) {
      let cell = vec2i(clamp(at.x + 4 * x, 0, params.novelty_size.x - 4), at.y + y);
      let own = novelty(cell);
      witnessed += mismatches(cell) / 15;
      guided += own.x / 15;
      edge = max(edge, select(0, own.y, abs(x) < 2));
    }
  }
  let agreement = witnesses(vec2i(0)) * (1 - smoothstep(vec4f(AGREEMENT.x), vec4f(AGREEMENT.y), (witnessed + SLIGHT) / (guided + 1e-9)));
  let signs = vec2f(max(max(agreement.x, agreement.y), max(agreement.z, agreement.w)), smoothstep(EDGE.x, EDGE.y, edge));
  // A torn band is so full of streaks that either sign turns up by chance, so there it takes both.
  return vec4f(mix(max(signs.x, signs.y), min(signs.x, signs.y), tornness(4 * at.y)));
}
