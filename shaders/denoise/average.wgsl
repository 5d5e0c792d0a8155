// Averages each sample with its 3x3 neighbours, with the samples two rows above and below, and with three samples of
// its row in the frames on either side. A neighbour counts for less the more it differs from the sample, which keeps
// edges sharp and motion free of ghosts.
// It needs no field order: where things move, the other field's rows differ, and so drop out by themselves.
//
// A thread walks down its block and carries the rows that each sample shares with the one above.

// In the next frame the picture often has not changed at all.
const OTHER_FRAME = 1.5;

struct Sum {
  value: vec4f,
  weight: vec4f,
}

fn plus(a: Sum, b: Sum) -> Sum {
  return Sum(a.value + b.value, a.weight + b.weight);
}

fn times(sum: Sum, factor: f32) -> Sum {
  return Sum(sum.value * factor, sum.weight * factor);
}

fn weigh_sample(value: vec4f, guide: vec4f) -> Sum {
  let distance = (value - guide) * params.selectivity;
  let spread = 1 + distance * distance;
  let weight = 1 / (spread * spread);
  return Sum(weight * value, weight);
}

fn weigh(row: Row, guide: vec4f) -> Sum {
  return plus(weigh_sample(row.middle, guide), plus(weigh_sample(row.left, guide), weigh_sample(row.right, guide)));
}

// A dropout stands out from the lines around it, in both fields, and from both other frames.
fn without_dropout(value: vec4f, around: mat4x4f, before: vec4f, after: vec4f) -> vec4f {
  let low = min4(min4(around[0], around[1]), min4(around[2], around[3]));
  let high = max4(max4(around[0], around[1]), max4(around[2], around[3]));
  return clamp4(value, min4(low, min4(before, after)), max4(high, max4(before, after)));
}

fn block(origin: vec2i) {
  var top = current(origin - vec2i(0, 2));
  var above = current_3x1(origin - vec2i(0, 1));
  var own = current_3x1(origin);
  var below = current_3x1(origin + vec2i(0, 1));
  var at = origin;
  loop {
    let bottom = current_3x1(at + vec2i(0, 2));
    let before = previous_3x1(at);
    let after = next_3x1(at);

    let guide = without_dropout(own.middle, mat4x4f(top, above.middle, below.middle, bottom.middle), before.middle, after.middle);
    let near = plus(weigh(own, guide), plus(weigh(above, guide), weigh(below, guide)));
    let far = plus(weigh_sample(top, guide), weigh_sample(bottom.middle, guide));
    let sum = plus(plus(near, far), times(plus(weigh(before, guide), weigh(after, guide)), OTHER_FRAME));
    put_result(at, sum.value / sum.weight);

    top = above.middle;
    above = own;
    own = below;
    below = bottom;
    continuing {
      at.y++;
      break if at.y >= origin.y + BLOCK.y;
    }
  }
}
