fn needs_predictor(spans: Spans) -> vec4<bool> {
  return vec4(true);
}
