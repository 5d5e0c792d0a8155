// Reads each sample from further down the mask's slope, so that both sides of an edge move in towards it.
// `source` has `zoom` times the mask's size, with their top left samples aligned.

fn bilinear(place: vec2f) -> f32 {
  let inside = clamp(place * params.zoom, vec2f(0), vec2f(params.source_size - 1));
  let corner = vec2i(inside);
  let left = vec2f(source_sample(corner), source_sample(corner + vec2i(0, 1)));
  let right = vec2f(source_sample(corner + vec2i(1, 0)), source_sample(corner + vec2i(1, 1)));
  let column = mix(left, right, fract(inside.x));
  return mix(column.x, column.y, fract(inside.y));
}

fn quad(at: vec2i) -> vec4f {
  let row = mask_3x1(at);
  let x = vec4f(at.x + LANES) + params.depth.x * (row.left - row.right);
  let y = f32(at.y) + params.depth.y * (mask(at - vec2i(0, 1)) - mask(at + vec2i(0, 1)));
  return vec4f(bilinear(vec2f(x.x, y.x)), bilinear(vec2f(x.y, y.y)), bilinear(vec2f(x.z, y.z)), bilinear(vec2f(x.w, y.w)));
}
