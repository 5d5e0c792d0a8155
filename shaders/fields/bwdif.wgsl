// Keeps one field of `current` and rebuilds the other, as the Bob Weaver deinterlacer does: a vertical filter that
// borrows detail from the fields `before` and `after`, held as close to their mean as the local motion allows.
//
// A thread walks down its block a pair of rows at a time, and carries the rows that successive pairs share.

// One missing sample.
// - `kept` is the kept field 3 rows up, 1 up, 1 down and 3 down.
// - `means` is the mean of the other two fields 4 rows up, 2 up, 2 down and 4 down.
// - `here` is their mean in this row, how far they differ, how far the kept rows beside it move, and a spatial guess.
fn rebuilt(kept: vec4f, means: vec4f, here: vec4f, to_border: i32) -> f32 {
  let up = kept[1];
  let down = kept[2];
  let mean = here[0];
  let change = here[1];
  let detail = 5570 * mean - 3801 * (means[1] + means[2]) + 1016 * (means[0] + means[3]);
  let mixed = (0.5 * detail + 4309 * (up + down) - 213 * (kept[0] + kept[3])) * (1.0 / 8192);
  let guess = select(here[3], mixed, (abs(up - down) > change) & (to_border >= 4));

  // It may stray from the mean as far as the picture moves. Where the mean would comb, the limit widens.
  let motion = 0.5 * max1(change, here[2]);
  let peak = min1(mean - max1(up, down), max1(means[1] - up, means[2] - down));
  let trough = max1(mean - min1(up, down), min1(means[1] - up, means[2] - down));
  let combing = max1(peak, -trough);
  let limit = select(motion, combing, (combing > motion) & (motion > 0) & (to_border >= 2));
  return min1(max1(guess, mean - limit), mean + limit);
}

fn rebuilt_quad(kept: mat4x4f, means: mat4x4f, here: mat4x4f, to_border: i32) -> vec4f {
  let k = transpose(kept);
  let m = transpose(means);
  let h = transpose(here);
  return vec4f(
    rebuilt(k[0], m[0], h[0], to_border),
    rebuilt(k[1], m[1], h[1], to_border),
    rebuilt(k[2], m[2], h[2], to_border),
    rebuilt(k[3], m[3], h[3], to_border),
  );
}

fn block(at: vec2i) {
  let column = at.x >> 2;
  let stride = params.result_stride;
  let height = params.result_size.y;
  let end = min(at.y + BLOCK.y, height);
  var kept: mat4x4f;
  var means: mat4x4f;
  var mean: vec4f;
  // How far the other two fields differ in the next two missing rows.
  var changes: mat2x4f;
  // How far the last kept row is from the previous frame and from the next.
  var moves: mat2x4f;
  // It starts early, and until it has the rows that it needs, writes to its first pair.
  var pair = at.y - 8;
  loop {
    let y = pair + 1 - PARITY;
    let ahead = column + stride * fold_reflect(y + 4, height);
    let earlier = before_quads[ahead];
    let later = after_quads[ahead];
    let arrived = means[2];
    means = mat4x4f(means[1], mean, means[3], 0.5 * (earlier + later));
    mean = arrived;
    kept = mat4x4f(kept[1], kept[2], kept[3], current_quads[column + stride * fold_reflect(y + 3, height)]);
    let below = column + stride * fold_reflect(y + 1, height);
    let moves_below = mat2x4f(abs(previous_quads[below] - kept[2]), abs(next_quads[below] - kept[2]));
    let moved = moves + moves_below;

    let to_border = min(y, height - 1 - y);
    let cubic = select(981.0 / 8192, 0, to_border < 4);
    var spatial = (0.5 + cubic) * (kept[1] + kept[2]) - cubic * (kept[0] + kept[3]);
    if HAS_EDEINT {
      spatial = edeint_quads[column + stride * fold_reflect(y, height)];
    }
    let made = rebuilt_quad(kept, means, mat4x4f(mean, changes[0], max4(moved[0], moved[1]), spatial), to_border);

    // The lower row goes first, since a plane of odd height lacks the last one.
    let top = max(pair, at.y);
    result_quads[column + stride * min(top + 1, height - 1)] = select(made, kept[2], PARITY == 1);
    result_quads[column + stride * top] = select(kept[1], made, PARITY == 1);
    continuing {
      changes = mat2x4f(changes[1], abs(earlier - later));
      moves = moves_below;
      pair += 2;
      break if pair >= end;
    }
  }
}
