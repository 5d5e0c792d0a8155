// Samples to the nearest integers, laid out as unpack.wgsl reads them.
fn block(at: vec2i) {
  let index = at.y * quads_across(params.cover) + (at.x >> 2);
  let nearest = vec4i(round(clamp(source(at) * params.gain + params.offset, vec4f(0), vec4f(params.peak))));
  // A NaN converts to any integer, which must not spill into its neighbours' bits.
  let codes = vec4u(clamp(nearest, vec4i(0), vec4i(i32(params.peak))));
  if WIDE {
    words[2 * index] = codes.x | (codes.y << 16);
    words[2 * index + 1] = codes.z | (codes.w << 16);
  } else {
    words[index] = codes.x | (codes.y << 8) | (codes.z << 16) | (codes.w << 24);
  }
}
