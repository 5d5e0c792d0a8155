// Integers to samples. A quad is one word of 8-bit codes, or two words of wider ones.
fn quad(at: vec2i) -> vec4f {
  let index = at.y * quads_across(params.cover) + (at.x >> 2);
  var codes: vec4u;
  if WIDE {
    codes = (vec2u(words[2 * index], words[2 * index + 1]).xxyy >> vec4u(0, 16, 0, 16)) & vec4u(0xffff);
  } else {
    codes = (vec4u(words[index]) >> vec4u(0, 8, 16, 24)) & vec4u(0xff);
  }
  return (vec4f(vec4i(codes)) - params.offset) / params.gain;
}
