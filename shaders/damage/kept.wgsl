// The share of each sample of a plane that is to stay as it was filmed. `flow` holds the mask, in cells of 4x4 luma samples.
fn quad(at: vec2i) -> vec4f {
  let content = flow_between((vec2f(at) + vec2f(2, 0.5)) * params.subsampling / 4).x;
  return vec4f(max(content, relit(vec2i(0, at.y)).x));
}
