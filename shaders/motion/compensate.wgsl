// Moves `reference` onto `picture`, and writes how it differs. A thread's 8x8 samples share one vector, so that they are
// interpolated from one window. It walks down that, and carries the rows within reach.
// `blocks` gets a quad for each 4x4 samples: (dx, dy, mean square difference, linked).

// Writes a quad, and returns its squares. `x` may lie a quad beyond the plane.
fn put_quad(x: i32, y: i32, moved: vec4f) -> vec4f {
  let at = vec2i(x, y);
  let apart = select(vec4f(0), moved - picture(vec2i(min(x, 4 * params.picture_stride - 4), y)), x + LANES < vec4i(params.cover.x));
  if x < params.cover.x {
    put_difference(at, apart);
  }
  return apart * apart;
}

fn block(at: vec2i) {
  // A cell is eight luma samples wide, and its vector is in samples of the half-size picture.
  let cell = flow_between(vec2f(at + BLOCK / 2) * params.subsampling / 8);
  let vector = 2 * cell.xy / params.subsampling;
  let whole = vec2i(floor(vector));
  let span = span_from(at.x + whole.x);
  let across = taps_at(vector.x - f32(whole.x));
  let down = taps_at(vector.y - f32(whole.y));

  var y = at.y;
  var far_above = mat2x4f();
  var above = mat2x4f();
  var upper = row_between(span, y + whole.y, across);
  var lower = mat2x4f();
  var below = mat2x4f();
  if REACH > 1 {
    above = row_between(span, y + whole.y - 1, across);
    lower = row_between(span, y + whole.y + 1, across);
  }
  if REACH > 2 {
    far_above = row_between(span, y + whole.y - 2, across);
    below = row_between(span, y + whole.y + 2, across);
  }
  loop {
    var energies = vec2f(0);
    loop {
      let newest = row_between(span, y + whole.y + REACH, across);
      var moved = upper * down.before.z;
      if REACH == 1 {
        lower = newest;
      } else if REACH == 2 {
        below = newest;
      } else {
        moved += far_above * down.before.x + newest * down.after.z;
      }
      if REACH > 1 {
        moved += above * down.before.y + below * down.after.y;
      }
      moved += lower * down.after.x;
      energies += vec4f(1.0 / 16) * mat2x4f(put_quad(at.x, y, moved[0]), put_quad(at.x + 4, y, moved[1]));
      far_above = above;
      above = upper;
      upper = lower;
      lower = below;
      below = newest;
      continuing {
        y++;
        break if (y & 3) == 0;
      }
    }
    let own = vec2i(at.x, (y >> 2) - 1);
    let linked = step(0.99, cell.w);
    put_blocks(own, vec4f(vector, energies.x, linked));
    if at.x + 4 < params.cover.x {
      put_blocks(own + vec2i(4, 0), vec4f(vector, energies.y, linked));
    }
    continuing {
      break if y == at.y + BLOCK.y;
    }
  }
}
