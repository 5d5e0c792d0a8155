// Follows the flow `nearer` to its frame, and from there that frame's own `flow`.
fn quad(at: vec2i) -> vec4f {
  let first = nearer(at);
  let second = flow_between(vec2f(f32(at.x >> 2), f32(at.y)) + 0.5 + first.xy / 4);
  return vec4f(first.xy + second.xy, 0, first.w * second.w);
}
