// Interpolates each sample along its direction, and prepares the check: `safe` is what a sample fades to, and `slopes`
// is its direction, or 0 where it fades wholly whatever the row above becomes.
//
// A thread first draws its column of quads upright, and then returns to those that slant.

fn draw(inner: vec4f, outer: vec4f, fits: vec4<bool>) -> vec4f {
  return select(0.5 * inner, cubic(inner, outer), fits & vec4(params.ucubic == 1));
}

// The check passes over the frame's outer two rows.
fn is_outer(row: i32) -> bool {
  return (frame_y(row) < 2) | (frame_y(row) >= params.frame_size.y - 2);
}

fn put_drawing(at: vec2i, value: vec4f) {
  put_drawn(at, value);
  if CHECKED && is_outer(at.y) {
    put_safe(at, value);
  }
}

// Returns a bit for each quad that slants.
fn draw_upright(origin: vec2i) -> u32 {
  let y = kept_rows(origin.y);
  var rows = mat3x4f(frame(vec2i(origin.x, y[0])), frame(vec2i(origin.x, y[1])), frame(vec2i(origin.x, y[2])));
  var slanted = 0u;
  var bit = 1u;
  var at = origin;
  loop {
    let lowest = frame(vec2i(at.x, kept_y(at.y, 3)));
    let inner = rows[1] + rows[2];
    let outer = rows[0] + lowest;
    let value = draw(inner, outer, vec4(true));
    put_drawn(at, value);
    if CHECKED {
      var safe = cubic(inner, outer);
      if HAS_SCLIP {
        safe = sclip(vec2i(at.x, frame_y(at.y)));
      }
      put_safe(at, select(safe, value, is_outer(at.y)));
      put_slopes(at, vec4f(0));
    }
    slanted |= select(0, bit, any(directions(at) != vec4f(0)));
    rows = mat3x4f(rows[1], rows[2], lowest);
    continuing {
      at.y++;
      bit += bit;
      break if at.y >= min(origin.y + BLOCK.y, params.cover.y);
    }
  }
  return slanted;
}

fn draw_slanted(at: vec2i) {
  let x = at.x + LANES;
  let room = min(x, params.cover.x - 1 - x);
  let direction = directions(at);
  let u = vec4i(direction);
  let y = kept_rows(at.y);
  let inner = frame_gather(x + u, y[1]) + frame_gather(x - u, y[2]);
  let outer = frame_gather(x + 3 * u, y[0]) + frame_gather(x - 3 * u, y[3]);
  put_drawing(at, draw(inner, outer, 3 * abs(u) <= room));
  if CHECKED && !is_outer(at.y) {
    let turn_above = direction * directions(at - vec2i(0, 1));
    let turn_below = direction * directions(at + vec2i(0, 1));
    let is_alone = (turn_above == vec4f(0)) & (turn_below == vec4f(0));
    let is_opposed = max(turn_above, turn_below) < vec4f(0);
    put_slopes(at, select(direction, vec4f(0), is_alone | is_opposed | (abs(u) > room)));
  }
}

fn block(origin: vec2i) {
  var slanted = draw_upright(origin);
  if slanted == 0 {
    return;
  }
  loop {
    draw_slanted(origin + vec2i(0, i32(firstTrailingBit(slanted))));
    continuing {
      slanted &= slanted - 1;
      break if slanted == 0;
    }
  }
}
