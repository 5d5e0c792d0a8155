fn quad(at: vec2i) -> vec4f {
  return params.gains.x * a(at) + params.gains.y * b(at);
}
