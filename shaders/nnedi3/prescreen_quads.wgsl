// Prescreeners 2 to 4 judge a whole quad at once.
fn needs_predictor(spans: Spans) -> vec4<bool> {
  return SECOND * elliott(weigh_spans(FIRST, spans) + FIRST_BIAS) + SECOND_BIAS <= vec4f(0);
}
