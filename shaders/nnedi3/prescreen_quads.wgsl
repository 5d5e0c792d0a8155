// Prescreeners 2 to 4 judge a whole quad at once. The layers are generated.
fn needs_predictor(spans: Spans) -> vec4<bool> {
  return second_layer(elliott(first_layer(spans))) <= vec4f(0);
}
