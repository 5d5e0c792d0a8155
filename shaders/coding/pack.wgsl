// Samples to the nearest integers, laid out as unpack.wgsl reads them. The built-in functions round and clamp.
fn pack_quad(at: vec2i) {
  let index = at.y * params.source_stride + (at.x >> 2);
  var codes = source(at) * params.gain + params.offset;
  if DITHER {
    codes += noise(at & (params.noise_size - 1));
  }
  if WIDE {
    let share = min(round(codes), vec4f(params.peak)) / 65535;
    words[2 * index] = pack2x16unorm(share.xy);
    words[2 * index + 1] = pack2x16unorm(share.zw);
  } else {
    words[index] = pack4x8unorm(codes / 255);
  }
}

fn block(origin: vec2i) {
  var at = origin;
  loop {
    pack_quad(at);
    continuing {
      at.y++;
      break if at.y >= min(origin.y + BLOCK.y, params.cover.y);
    }
  }
}
