fn quad(at: vec2i) -> vec4f {
  return source(at);
}
