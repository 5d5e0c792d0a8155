// The farther frame, or the nearer one if the single sample of `cut` is set.
fn quad(at: vec2i) -> vec4f {
  return select(farther(at), nearer(at), cut_sample(vec2i(0)) > 0);
}
