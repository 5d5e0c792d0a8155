// Reads the input `flow` between its cells. A place is in cells, and the first cell's centre is at (0.5, 0.5).
fn flow_between(place: vec2f) -> vec4f {
  let last = vec2f(f32(params.flow_stride), f32(params.flow_size.y)) - 1;
  let inside = clamp(place - 0.5, vec2f(0), last);
  let fraction = fract(inside);
  let first = vec2i(inside) * vec2i(4, 1);
  let right = min(first.x + 4, params.flow_size.x - 4);
  let upper = mix(flow(first), flow(vec2i(right, first.y)), fraction.x);
  let lower = mix(flow(first + vec2i(0, 1)), flow(vec2i(right, first.y + 1)), fraction.x);
  return mix(upper, lower, fraction.y);
}
