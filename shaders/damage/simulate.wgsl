// Damages one plane, whose lines have already been shifted. `lines` has two quads for each luma row:
// (shift, streaks, grain, snow) and (saturation, cb, cr, 0). faults.ts says what they mean.

// The luma samples of a stretch, which holds one streak at most.
const STRETCH = 64;

// From 0 up to 1, and unrelated for every place, row, frame and purpose.
fn chance(places: vec4i, y: i32, purpose: i32) -> vec4f {
  let picture = scramble(scramble(vec4(u32(params.seed))) + u32(16 * params.frame + 4 * params.plane + purpose));
  return vec4f(scramble(picture + vec4u(places) + (u32(y) << 16)) >> vec4(8)) / 0x1p24;
}

// Of unit variance, and blurred along the line over `length` samples.
fn streaked_noise(x: vec4f, y: i32, length: f32, purpose: i32) -> vec4f {
  let knots = vec4i(x / length);
  return 4.24 * (mix(chance(knots, y, purpose), chance(knots + 1, y, purpose), fract(x / length)) - 0.5);
}

// A streak starts at full strength, and fades like a comet. Most are white.
fn with_streaks(luma: vec4f, x: vec4f, y: i32, density: f32) -> vec4f {
  let place = x / STRETCH + floor(chance(vec4i(0), y, 0) * STRETCH) / STRETCH;
  let draw = chance(vec4i(place), y, 1);
  let shape = chance(vec4i(place), y, 2);
  let along = fract(place) / (0.06 + 0.94 * shape * shape);
  let strength = select(vec4f(0), min(vec4f(1), 2 - 2 * along), (draw < vec4f(density)) & (along < vec4f(1)));
  return mix(luma, select(vec4f(0.95), vec4f(0.02), draw < vec4f(0.25 * density)), strength);
}

fn quad(at: vec2i) -> vec4f {
  let in_field = at.y & (params.spacing - 1);
  let row = (at.y - in_field) * params.subsampling.y + in_field;
  let line = lines(vec2i(0, row));
  let colour = lines(vec2i(4, row));
  let x = vec4f((at.x + LANES) * params.subsampling.x);
  // A line that has moved shows the black of the blanking interval.
  let from_edge = min(x + line.x, f32(params.picture_size.x * params.subsampling.x - 1) - x - line.x);
  let shown = picture(at) * saturate(from_edge + 1);
  if params.plane > 0 {
    return (shown * colour.x + colour[params.plane]) * (1 - line.w) + line.z * streaked_noise(x, at.y, 10, 3);
  }
  let noise = streaked_noise(x, at.y, 1.7, 3);
  return with_streaks(mix(shown, 0.5 + 0.25 * noise, line.w) + line.z * noise, x, at.y, line.y);
}
