// Fades each drawn sample to a safe one as far as its direction fails to explain the kept rows above and below it.
// A row is judged by the corrected row above, so one workgroup walks down the picture.

fn corrected(x: vec4i, row: i32) -> vec4f {
  let column = clamp(x, vec4i(0), vec4i(params.cover.x - 1));
  let at = row * params.result_stride + (column >> vec4u(2));
  let lane = column & vec4i(3);
  return vec4f(result_quads[at.x][lane.x], result_quads[at.y][lane.y], result_quads[at.z][lane.z], result_quads[at.w][lane.w]);
}

// The verdicts from above and below count by the better one, their mean, or the worse one.
fn verdict(above: vec4f, below: vec4f) -> vec4f {
  return mix(min(above, below), max(above, below), params.strictness);
}

fn checked(at: vec2i, is_outer: bool) -> vec4f {
  let value = drawn(at);
  if is_outer {
    return value;
  }
  let y = kept_rows(at.y);
  let above = frame(vec2i(at.x, y[1]));
  let below = frame(vec2i(at.x, y[2]));
  var safe: vec4f;
  if HAS_SCLIP {
    safe = sclip(vec2i(at.x, frame_y(at.y)));
  } else {
    safe = cubic(above + below, frame(vec2i(at.x, y[0])) + frame(vec2i(at.x, y[3])));
  }

  let x = at.x + LANES;
  let direction = directions(at);
  let u = vec4i(direction);
  let turn_above = direction * directions(at - vec2i(0, 1));
  let turn_below = direction * directions(at + vec2i(0, 1));
  let is_alone = (turn_above == vec4f(0)) & (turn_below == vec4f(0));
  let is_opposed = max(turn_above, turn_below) < vec4f(0);
  let leaves_frame = abs(u) > min(x, params.cover.x - 1 - x);

  // The columns in which this sample's link meets the kept rows, from the rebuilt row above each to the one below.
  let up = mat3x4f(corrected(x + u, at.y - 1), frame_gather(x + u, y[1]), drawn_gather(x + u, at.y));
  let down = mat3x4f(drawn_gather(x - u, at.y), frame_gather(x - u, y[2]), drawn_gather(x - u, at.y + 1));
  let error = verdict(abs(0.5 * (up[0] + down[0]) - above), abs(0.5 * (up[2] + down[2]) - below));
  let contrast = abs(value - above) + abs(value - below);
  let contrast_up = abs(up[0] - up[1]) + abs(up[2] - up[1]);
  let contrast_down = abs(down[0] - down[1]) + abs(down[2] - down[1]);
  let change = verdict(abs(contrast_up - contrast), abs(contrast_down - contrast));

  let doubt = max(max(error / params.vthresh.x, change / params.vthresh.y), 1 - abs(direction) / params.vthresh.z);
  return select(mix(value, safe, min(doubt, vec4f(1))), safe, is_alone | is_opposed | leaves_frame);
}

@compute @workgroup_size(WORKGROUP.x)
fn main(@builtin(local_invocation_index) thread: u32) {
  for (var row = 0; row < params.cover.y; row++) {
    let is_outer = frame_y(row) < 2 || frame_y(row) >= params.frame_size.y - 2;
    var at = vec2i(4 * i32(thread), row);
    // An emulated GPU would run the body once more to find that a `for` has ended.
    loop {
      if at.x < params.cover.x {
        put_result(at, checked(at, is_outer));
      }
      continuing {
        at.x += 4 * WORKGROUP.x;
        break if at.x >= params.cover.x;
      }
    }
    storageBarrier();
  }
}
