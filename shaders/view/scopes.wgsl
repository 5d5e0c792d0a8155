// Draws the counts as three squares of RGBA words, one below the other: histogram, waveform and vectorscope.

const TRACE = vec3f(0.86);
const ILLEGAL = vec3f(1, 0.3, 0.25);

fn luma_ink(level: i32) -> vec3f {
  return select(TRACE, ILLEGAL, level < 16 || level > 235);
}

// A phosphor's response. A single sample is faint but seen.
fn glow(count: u32, usual: f32) -> f32 {
  return select(0, 1 - 0.8 * exp(-sqrt(f32(count) / usual)), count > 0);
}

// By the square root, so that a border or a sky does not flatten all else.
fn histogram(level: i32, height: i32) -> vec3f {
  let bar = sqrt(f32(counts[HISTOGRAM + level]) / f32(counts[PEAK])) * 0.96 * CODES;
  return luma_ink(level) * select(0.0, 0.85, f32(height) < bar);
}

fn waveform(x: i32, level: i32) -> vec3f {
  let count = counts[WAVEFORM + level * CODES + x * params.strips / CODES];
  return luma_ink(level) * glow(count, params.samples / f32(params.strips) / 40);
}

fn vectorscope(cb: i32, cr: i32) -> vec3f {
  let colour = vec2f(vec2i(cb, cr) - 128) / 224;
  let hue = 0.8 + vec3f(1.4 * colour.y, -0.34 * colour.x - 0.71 * colour.y, 1.77 * colour.x);
  let ink = select(hue, ILLEGAL, any(abs(colour) > vec2f(0.501)));
  return ink * glow(counts[VECTORS + cr * CODES + cb], params.samples / 4000);
}

fn pixel(x: i32, y: i32) -> u32 {
  let up = CODES - 1 - y % CODES;
  var colour: vec3f;
  switch y / CODES {
    case 0: { colour = histogram(x, up); }
    case 1: { colour = waveform(x, up); }
    default: { colour = vectorscope(x, up); }
  }
  return pack4x8unorm(vec4f(colour, 1));
}

fn block(at: vec2i) {
  rgba[at.y * params.rgba_stride + (at.x >> 2)] =
    vec4u(pixel(at.x, at.y), pixel(at.x + 1, at.y), pixel(at.x + 2, at.y), pixel(at.x + 3, at.y));
}
