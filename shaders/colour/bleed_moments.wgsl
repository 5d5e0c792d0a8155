// A quad for each 4x4 block: the mean products of luma's coarse detail with that of Cb, of Cr and of itself.
fn products(at: vec2i) -> vec3f {
  let is_inside = at.x + LANES < vec4i(params.soft_size.x);
  let luma = select(vec4f(0), soft(at) - softer(at), is_inside);
  let blue = select(vec4f(0), cb(at) - soft_cb(at), is_inside);
  let red = select(vec4f(0), cr(at) - soft_cr(at), is_inside);
  return luma * mat3x4f(blue, red, luma);
}

fn quad(own: vec2i) -> vec4f {
  let at = vec2i(own.x, 4 * own.y);
  let sums = products(at) + products(at + vec2i(0, 1)) + products(at + vec2i(0, 2)) + products(at + vec2i(0, 3));
  return vec4f(sums / 16, 0);
}
