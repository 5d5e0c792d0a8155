fn quad(at: vec2i) -> vec4f {
  return vec4f(params.value);
}
