// Every other row.
fn quad(at: vec2i) -> vec4f {
  return frame(vec2i(at.x, at.y + at.y + params.parity));
}
