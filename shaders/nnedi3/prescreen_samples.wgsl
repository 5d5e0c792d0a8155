// Prescreener 1 judges each sample by its own 12x4 window. The layers are generated.

fn judge(linear: vec4f) -> bool {
  let first = vec4f(linear.x, elliott(linear).yzw);
  let verdict = third_layer(first, elliott(second_layer(first)));
  return max(verdict.z, verdict.w) > max(verdict.x, verdict.y);
}

fn needs_predictor(spans: Spans) -> vec4<bool> {
  let lanes = first_layers(spans);
  return vec4(judge(lanes[0]), judge(lanes[1]), judge(lanes[2]), judge(lanes[3]));
}
