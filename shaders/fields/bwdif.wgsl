// Keeps one field of `current` and rebuilds the other, as the Bob Weaver deinterlacer does: a vertical filter that
// borrows detail from the fields `before` and `after`, held as close to their mean as the local motion allows.
//
// A thread walks down its block a pair of rows at a time, and carries the rows that successive pairs share.

// The two fields that have a missing row: their mean, and how far they differ.
struct Between {
  mean: vec4f,
  change: vec4f,
}

// A row of the kept field, and how far the previous and the next frame differ from it.
struct Kept {
  value: vec4f,
  since: vec4f,
  until: vec4f,
}

fn between(x: i32, y: i32) -> Between {
  let a = before(vec2i(x, y));
  let b = after(vec2i(x, y));
  return Between(0.5 * (a + b), abs(a - b));
}

fn kept(x: i32, y: i32, value: vec4f) -> Kept {
  return Kept(value, abs(previous(vec2i(x, y)) - value), abs(next(vec2i(x, y)) - value));
}

// How far the result may stray from the temporal mean. Where that mean would comb, the limit widens.
fn leeway(up: Kept, down: Kept, here: Between, mean_above: vec4f, mean_below: vec4f, widen: bool) -> vec4f {
  let motion = 0.5 * max4(here.change, max4(up.since + down.since, up.until + down.until));
  let over_up = here.mean - up.value;
  let over_down = here.mean - down.value;
  let outer_up = mean_above - up.value;
  let outer_down = mean_below - down.value;
  let peak = min4(min4(over_up, over_down), max4(outer_up, outer_down));
  let trough = max4(max4(over_up, over_down), min4(outer_up, outer_down));
  return select(motion, max4(motion, max4(peak, -trough)), (motion > vec4f(0)) & vec4(widen));
}

fn block(at: vec2i) {
  let x = at.x;
  let first = at.y + 1 - params.parity;
  var far_up = current(vec2i(x, first - 3));
  var up = kept(x, first - 1, current(vec2i(x, first - 1)));
  var near_down = current(vec2i(x, first + 1));
  var mean_far_above = between(x, first - 4).mean;
  var mean_above = between(x, first - 2).mean;
  var here = between(x, first);
  var below = between(x, first + 2);

  var y = first;
  loop {
    let down = kept(x, y + 1, near_down);
    let far_down = current(vec2i(x, y + 3));
    let far_below = between(x, y + 4);

    let inner = up.value + down.value;
    let outer = far_up + far_down;
    let detail = 5570 * here.mean - 3801 * (mean_above + below.mean) + 1016 * (mean_far_above + far_below.mean);
    let mixed = (0.5 * detail + 4309 * inner - 213 * outer) * (1.0 / 8192);
    let to_border = min(y, params.cover.y - 1 - y);
    let near_border = to_border < 4;
    var spatial: vec4f;
    if HAS_EDEINT {
      spatial = edeint(vec2i(x, y));
    } else {
      spatial = select((5077 * inner - 981 * outer) * (1.0 / 8192), 0.5 * inner, near_border);
    }
    let guess = select(spatial, mixed, (abs(up.value - down.value) > here.change) & vec4(!near_border));
    let limit = leeway(up, down, here, mean_above, below.mean, to_border >= 2);
    put_result(vec2i(x, y), clamp4(guess, here.mean - limit, here.mean + limit));
    put_result(vec2i(x, y ^ 1), select(up.value, down.value, params.parity == 1));

    far_up = up.value;
    up = down;
    near_down = far_down;
    mean_far_above = mean_above;
    mean_above = here.mean;
    here = below;
    below = far_below;
    continuing {
      y += 2;
      break if y >= first + BLOCK.y;
    }
  }
}
