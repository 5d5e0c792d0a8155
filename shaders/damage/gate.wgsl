fn quad(at: vec2i) -> vec4f {
  return mix(given(at), mended(at), kinship[0]);
}
