// Counts a picture's samples for the scopes. Band 0 clears the counts, band 1 adds to them and band 2 finds their peak.

fn clear(at: vec2i) {
  let across = (params.cover.x + 3) / 4;
  for (var index = at.y * across + at.x / 4; index <= PEAK; index += across * params.cover.y) {
    atomicStore(&counts[index], 0);
  }
}

fn code(samples: vec4f, gain: f32, offset: f32) -> vec4i {
  return vec4i(clamp(samples * gain + offset + 0.5, vec4f(0), vec4f(CODES - 1)));
}

fn count(at: vec2i) {
  let level = code(luma(at), 219, 16);
  let colour = code(cr(at), 224, 128) * CODES + code(cb(at), 224, 128);
  let strip = (at.x + LANES) * params.strips / params.cover.x;
  for (var lane = 0; lane < min(4, params.cover.x - at.x); lane++) {
    atomicAdd(&counts[WAVEFORM + level[lane] * CODES + strip[lane]], 1);
    atomicAdd(&counts[VECTORS + colour[lane]], 1);
    atomicAdd(&counts[HISTOGRAM + level[lane]], 1);
  }
}

fn find_peak(at: vec2i) {
  for (var level = select(CODES, 0, all(at == vec2i(0))); level < CODES; level++) {
    atomicMax(&counts[PEAK], atomicLoad(&counts[HISTOGRAM + level]));
  }
}

fn block(at: vec2i) {
  switch params.band {
    case 0: { clear(at); }
    case 1: { count(at); }
    default: { find_peak(at); }
  }
}
