// Prescreener 1 judges each sample by itself. FIRST holds its 12x4 window once for each lane, padded to the spans.

fn judge(weighed: vec4f) -> bool {
  let linear = weighed + FIRST_BIAS;
  let first = vec4f(linear.x, elliott(linear).yzw);
  let second = elliott(SECOND * first + SECOND_BIAS);
  let verdict = THIRD[0] * first + THIRD[1] * second + THIRD_BIAS;
  return max(verdict.z, verdict.w) > max(verdict.x, verdict.y);
}

fn needs_predictor(spans: Spans) -> vec4<bool> {
  return vec4(
    judge(weigh_spans(FIRST[0], spans)),
    judge(weigh_spans(FIRST[1], spans)),
    judge(weigh_spans(FIRST[2], spans)),
    judge(weigh_spans(FIRST[3], spans)),
  );
}
