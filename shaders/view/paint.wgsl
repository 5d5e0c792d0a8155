// Turns three planes of one size into opaque 8-bit RGBA, a word for each pixel.

fn block(at: vec2i) {
  let to_rgb = mat4x4f(params.from_first, params.from_second, params.from_third, vec4f(0, 0, 0, 1));
  let pixels = to_rgb * transpose(mat4x4f(first(at), second(at), third(at), vec4f(1)));
  rgba[at.y * params.rgba_stride + (at.x >> 2)] =
    vec4u(pack4x8unorm(pixels[0]), pack4x8unorm(pixels[1]), pack4x8unorm(pixels[2]), pack4x8unorm(pixels[3]));
}
