// A neighbouring picture, moved onto this one. Across a cut, the picture stands in for it.
fn quad(at: vec2i) -> vec4f {
  return picture(at) + blocks(vec2i(at.x, at.y >> 2)).w * difference(at);
}
