// The way back along `flow`: for each cell of the picture that it leads to, the opposite of the vector that ends there.
fn quad(at: vec2i) -> vec4f {
  let place = vec2f(f32(at.x >> 2), f32(at.y)) + 0.5;
  let own = flow(at);
  let nearer = flow_between(place - own.xy / 4);
  return vec4f(-flow_between(place - nearer.xy / 4).xy, 0, own.w);
}
