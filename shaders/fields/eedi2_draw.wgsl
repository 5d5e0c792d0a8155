// Interpolates along each direction as far as it is trusted, and straight down for the rest.

fn between_columns(x: vec4f, y: i32) -> vec4f {
  let whole = floor(x);
  return mix(frame_gather(vec4i(whole), y), frame_gather(vec4i(whole) + 1, y), x - whole);
}

// The cubic may pass its inner pair only at a peak or a trough. Beside a hard edge it would draw a dashed halo.
fn straight_down(x: i32, y: vec4i) -> vec4f {
  let far_above = frame(vec2i(x, y[0]));
  let above = frame(vec2i(x, y[1]));
  let below = frame(vec2i(x, y[2]));
  let far_below = frame(vec2i(x, y[3]));
  let peak = 0.25 * median3(above - far_above, below - far_below, vec4f(0));
  return clamp(
    cubic(above + below, far_above + far_below),
    min(above, below) + min(peak, vec4f(0)),
    max(above, below) + max(peak, vec4f(0)),
  );
}

fn quad(at: vec2i) -> vec4f {
  let y = kept_rows(at.y);
  let x = vec4f(at.x + LANES);
  let u = directions(at);
  let above = between_columns(x + u, y[1]);
  let below = between_columns(x - u, y[2]);
  // The outer pair lies far along the link, where the edge may have ended.
  let outer = between_columns(x + 3 * u, y[0]) + between_columns(x - 3 * u, y[3]);
  return mix(straight_down(at.x, y), median3(cubic(above + below, outer), above, below), trust(at));
}
