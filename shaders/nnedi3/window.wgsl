// What the predictors share. Each defines `predict`, which rebuilds BATCH listed samples.

const QUADS = WIDTH * HEIGHT / 4;
// A variance of 2^-23.
const FLAT = 1.1920929e-7;

// The window last loaded, less one of its samples. No neuron sees that offset, and the variance gains precision.
var<private> window: array<vec4f, QUADS>;

struct Contrast {
  mean: f32,
  // Both are 0 for a flat window, which therefore predicts its mean.
  deviation: f32,
  inverse: f32,
}

// The generated `load_quads` fills `window`, and returns the sums of its quads and of their squares.
fn load_window(at: vec2i) -> Contrast {
  let offset = source[kept_row(at.y, 0) + at.x];
  let sums = load_quads(at, offset);
  let share = vec4f(1.0 / (WIDTH * HEIGHT));
  let mean = dot(sums[0], share);
  let variance = dot(sums[1], share) - mean * mean;
  let inverse = select(inverseSqrt(max(variance, FLAT)), 0, variance < FLAT);
  return Contrast(offset + mean, variance * inverse, inverse);
}

// Four neurons' part of a net's weighted mean: the numerator and the denominator.
fn vote(softmax: vec4f, values: vec4f) -> vec2f {
  let shares = exp(max(min(softmax, vec4f(80)), vec4f(-80)));
  return vec2f(dot(shares, elliott(values)), dot(shares, vec4f(1)));
}

// The softmax inputs average 0, so the denominator is at least 1.
fn outcome(votes: vec2f) -> f32 {
  return votes.x / votes.y;
}

// `outcomes` is the sum over the nets.
fn prediction(contrast: Contrast, outcomes: f32) -> f32 {
  return contrast.mean + (5.0 / NETS) * contrast.deviation * outcomes;
}
