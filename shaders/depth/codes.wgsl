// Between samples and the integer codes of the chosen depth and range. Appended to each kernel of this folder.

fn to_codes(samples: vec4f) -> vec4f {
  return samples * params.gain + params.offset;
}

fn within_depth(codes: vec4f) -> vec4f {
  return min(max(codes, vec4f(0)), vec4f(params.peak));
}

fn from_codes(codes: vec4f) -> vec4f {
  return (within_depth(codes) - params.offset) / params.gain;
}
