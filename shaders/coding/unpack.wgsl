// Integers to samples. A quad is one word of 8-bit codes, or two words of wider ones.
fn quad(at: vec2i) -> vec4f {
  let index = at.y * params.result_stride + (at.x >> 2);
  var codes: vec4i;
  if WIDE {
    let pair = vec2i(words[2 * index], words[2 * index + 1]);
    codes = vec4i(pair.x, pair.x >> 16, pair.y, pair.y >> 16) & vec4i(0xffff);
  } else {
    let word = words[index];
    codes = vec4i(word, word >> 8, word >> 16, word >> 24) & vec4i(0xff);
  }
  return (vec4f(codes) - params.offset) / params.gain;
}
