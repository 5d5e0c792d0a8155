// What the prescreeners share. Each defines `needs_predictor`, for the four samples of a quad.

// Four kept rows, each of sixteen samples.
alias Spans = array<mat4x4f, 4>;

fn weigh_span(weights: array<mat4x4f, 4>, span: mat4x4f) -> vec4f {
  return weights[0] * span[0] + weights[1] * span[1] + weights[2] * span[2] + weights[3] * span[3];
}

fn weigh_spans(weights: array<array<mat4x4f, 4>, 4>, spans: Spans) -> vec4f {
  let upper = weigh_span(weights[0], spans[0]) + weigh_span(weights[1], spans[1]);
  return upper + weigh_span(weights[2], spans[2]) + weigh_span(weights[3], spans[3]);
}
