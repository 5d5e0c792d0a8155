// Interpolates along each direction as far as it is trusted, and straight down for the rest.

fn between_columns(x: vec4f, y: i32) -> vec4f {
  let whole = floor(x);
  return mix(frame_gather(vec4i(whole), y), frame_gather(vec4i(whole) + 1, y), x - whole);
}

fn quad(at: vec2i) -> vec4f {
  let y = kept_rows(at.y);
  let upright = cubic(frame(vec2i(at.x, y[1])) + frame(vec2i(at.x, y[2])), frame(vec2i(at.x, y[0])) + frame(vec2i(at.x, y[3])));
  let x = vec4f(at.x + LANES);
  let u = directions(at);
  let above = between_columns(x + u, y[1]);
  let below = between_columns(x - u, y[2]);
  // The outer pair lies far along the link, where the edge may have ended.
  let outer = between_columns(x + 3 * u, y[0]) + between_columns(x - 3 * u, y[3]);
  return mix(upright, median3(cubic(above + below, outer), above, below), trust(at));
}
