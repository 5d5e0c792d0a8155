// For each block of 4x4 samples: its squared error, and the SSIM of the 8x8 window that starts with it.
// The windows and constants are those of FFmpeg's filter, which weighs a window's samples alike.
const C1 = 0.01 * 0.01 / 64.0;
const C2 = 0.03 * 0.03 * 63.0 / 64.0;

fn codes(samples: vec4f) -> vec4f {
  return clamp(round(samples * params.gain + params.offset), vec4f(0), vec4f(params.peak));
}

fn total(lanes: vec4f) -> f32 {
  return dot(lanes, vec4f(1));
}

fn block(at: vec2i) {
  // Sums are of distances from one sample: a variance is a small difference of large sums otherwise.
  let origin = vec2f(codes(picture(at)).x, codes(reference(at)).x);
  var error = vec4f();
  var sums = vec2f();
  var squares = 0.0;
  var squared_gaps = 0.0;
  for (var quad = 0; quad < 16; quad++) {
    let step = vec2i(4 * (quad & 1), quad >> 1);
    let place = vec2i(min(at.x + step.x, 4 * params.picture_stride - 4), at.y + step.y);
    let a = codes(picture(place));
    let b = codes(reference(place));
    let is_in_block = all(step < vec2i(4)) && place.y < params.cover.y;
    error += select(vec4f(), (a - b) * (a - b), vec4(is_in_block) & (place.x + LANES < vec4(params.cover.x)));
    let p = (a - origin.x) / params.peak;
    let q = (b - origin.y) / params.peak;
    sums += vec2f(total(p), total(q));
    squares += dot(p, p) + dot(q, q);
    squared_gaps += dot(p - q, p - q);
  }
  let centred = sums / 64.0;
  let means = centred + origin / params.peak;
  let gap = centred.x - centred.y;
  let luminance = 1.0 - (means.x - means.y) * (means.x - means.y) / (dot(means, means) + C1);
  let structure = 1.0 - (squared_gaps / 64.0 - gap * gap) / (squares / 64.0 - dot(centred, centred) + C2);
  let similarity = select(0.0, luminance * structure, all(at + 8 <= params.cover));
  blocks[(at.y >> 2) * params.picture_stride + (at.x >> 2)] = vec2f(total(error), similarity);
}
