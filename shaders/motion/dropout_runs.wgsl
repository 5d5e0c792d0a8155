// Keeps the runs of spikes that nothing but a dropout explains, and clears those that belong to the picture.
//
// The flow follows the background, so it misses overlays, wires and small fast things. Those give themselves away: they
// join changed samples on the next lines, or show again in the pictures around, in place or along a straight track.
// The thread of a run's first quad judges and writes the whole run. Runs are rare, so nearly all threads end at once.

// In samples. Anything shorter may as well be a spark or a glint.
const SHORTEST = 6;
// In quads: the longest run that may be a stroke of a letter, or a small thing in flight.
const STROKE = 10;
// A run shows in another picture if that has this share of it. A line that falls between two rows has half.
const LIKENESS = 0.4;
// A stroke is joined by a sample that has changed by this share of the stroke's peak.
const JOINT = 0.5;
// How far a thing is followed from one picture to the next, in quads and rows.
const REACH = vec2i(12, 18);

struct Run {
  // Its first quad and its last, and the one with its highest spike.
  first: i32,
  last: i32,
  summit: i32,
  // Its row of the picture.
  row: i32,
  // 1 if it is bright, and -1 if it is dark.
  polarity: f32,
  peak: f32,
}

fn total(lanes: vec4f) -> f32 {
  return dot(lanes, vec4f(1));
}

fn highest(lanes: vec4f) -> f32 {
  return max1(max1(lanes.x, lanes.y), max1(lanes.z, lanes.w));
}

fn is_inside(x: i32) -> vec4<bool> {
  return 4 * x + LANES < vec4i(params.spikes_size.x);
}

fn spikes_at(x: i32, line: i32) -> vec4f {
  return select(vec4f(0), spikes(vec2i(4 * x, line)), is_inside(x));
}

// 1 or -1 for a quad of a bright or a dark run, and otherwise 0.
fn polarity_at(x: i32, line: i32) -> f32 {
  let inside = clamp(x, 0, params.spikes_stride - 1);
  let level = 0.25 * total(spikes_at(inside, line));
  return select(0.0, sign(level), x == inside && abs(level) > 0.5 * params.threshold);
}

// A quad of the picture that lies `distance` pictures away.
fn quad_of(distance: i32, x: i32, row: i32) -> vec4f {
  let index = picture_row(row) + x;
  switch distance {
    case -2: { return earlier_quads[index]; }
    case -1: { return before_quads[index]; }
    case 1: { return after_quads[index]; }
    case 2: { return later_quads[index]; }
    default: { return picture_quads[index]; }
  }
}

// A quad's levels, and how far they stand out from the lines around. A ridge may be a line taller than a streak.
fn ridge_of(run: Run, distance: i32, x: i32, row: i32) -> mat2x4f {
  let level = run.polarity * quad_of(distance, x, row);
  var ridge = vec4f(0);
  for (var lines = params.height; lines <= params.height + 1; lines++) {
    let above = run.polarity * quad_of(distance, x, row - lines * params.spacing);
    let below = run.polarity * quad_of(distance, x, row + lines * params.spacing);
    ridge = max4(ridge, level - max4(above, below));
  }
  return mat2x4f(level, select(vec4f(0), ridge, is_inside(x)));
}

// Whether another picture shows the run, moved by `offset`.
fn shows(run: Run, distance: i32, offset: vec2i) -> bool {
  var sums = vec2f(0);
  for (var x = run.first; x <= run.last; x++) {
    let own = ridge_of(run, 0, x, run.row);
    let other = ridge_of(run, distance, clamp(x + offset.x, 0, params.spikes_stride - 1), run.row + offset.y);
    sums += vec2f(total(clamp4(own[1] - own[0] + other[0], vec4f(0), min4(own[1], other[1]))), total(own[1]));
  }
  return sums.x > LIKENESS * sums.y;
}

// Rules out most places with a single load: the run's summit needs a `least` level there, and a least ridge.
fn may_show(run: Run, least: vec2f, distance: i32, offset: vec2i) -> bool {
  let x = clamp(run.summit + offset.x, 0, params.spikes_stride - 1);
  if highest(run.polarity * quad_of(distance, x, run.row + offset.y)) < least.x {
    return false;
  }
  return highest(ridge_of(run, distance, x, run.row + offset.y)[1]) >= least.y;
}

// Rebuilt rows do not count, since a dropout leaks into them from its own field.
fn is_recorded(distance: i32, row: i32) -> bool {
  let frame = params.frame + distance;
  return frame >= 0 && frame < params.length && row >= 0 && row < params.picture_size.y
    && ((frame + params.first_parity + row) & (params.spacing - 1)) == 0;
}

fn shows_near(run: Run, distance: i32, offset: vec2i, slack: vec2i) -> bool {
  for (var y = offset.y - slack.y; y <= offset.y + slack.y; y++) {
    if !is_recorded(distance, run.row + y) {
      continue;
    }
    for (var x = offset.x - slack.x; x <= offset.x + slack.x; x++) {
      if shows(run, distance, vec2i(x, y)) {
        return true;
      }
    }
  }
  return false;
}

fn holds_still(run: Run) -> bool {
  for (var distance = -2; distance <= 2; distance++) {
    if distance != 0 && shows_near(run, distance, vec2i(0), vec2i(0, params.spacing - 1)) {
      return true;
    }
  }
  return false;
}

// Whether a third picture carries on the track from this one to the one `distance` away.
fn track_goes_on(run: Run, distance: i32, offset: vec2i, slack: vec2i) -> bool {
  for (var third = -2; third <= 2; third++) {
    if third != 0 && third != distance && shows_near(run, third, offset * third / distance, slack) {
      return true;
    }
  }
  return false;
}

// One like streak close by may be another dropout, but three on a straight track are a thing. A line that is one row tall
// may miss every other field, so a track may also start two pictures away. A long line looks the same all along itself.
fn moves_steadily(run: Run) -> bool {
  let is_short = i32(run.last - run.first < STROKE);
  let reach = REACH * vec2i(is_short, 1);
  let summit = ridge_of(run, 0, run.summit, run.row);
  let least = vec2f(highest(summit[0]), 0) + vec2f(LIKENESS - 1, LIKENESS) * highest(summit[1]);
  for (var start = 0; start <= params.spacing; start++) {
    let distance = array(-1, 1, 2)[start];
    for (var y = -reach.y; y <= reach.y; y++) {
      if !is_recorded(distance, run.row + y) {
        continue;
      }
      for (var x = -reach.x; x <= reach.x; x++) {
        let offset = vec2i(x, y);
        if may_show(run, least, distance, offset) {
          if shows(run, distance, offset) && track_goes_on(run, distance, offset, vec2i(is_short, params.spacing)) {
            return true;
          }
        }
      }
    }
  }
  return false;
}

// A dropout leaves the lines around it alone. The top of a ring or of a letter has more of it there.
fn is_joined(run: Run, line: i32) -> bool {
  var change = vec4f(0);
  for (var x = max(run.first - 1, 0); x <= min(run.last + 1, params.spikes_stride - 1); x++) {
    for (var lines = params.height; lines <= params.height + 1; lines++) {
      let around = max4(unsettled(vec2i(4 * x, line - lines)), unsettled(vec2i(4 * x, line + lines)));
      change = max4(change, select(vec4f(0), around, is_inside(x)));
    }
  }
  return highest(change) > JOINT * run.peak;
}

fn is_dropout(run: Run, line: i32) -> bool {
  var samples = 0.0;
  for (var x = run.first; x <= run.last; x++) {
    samples += total(step(vec4f(0.3 * run.peak), run.polarity * spikes_at(x, line)));
  }
  if samples < SHORTEST || (run.last - run.first < STROKE && is_joined(run, line)) {
    return false;
  }
  return !holds_still(run) && !moves_steadily(run);
}

fn block(at: vec2i) {
  let first = at.x >> 2;
  let polarity = polarity_at(first, at.y);
  if polarity == 0 {
    put_result(at, vec4f(0));
    return;
  }
  if polarity_at(first - 1, at.y) == polarity {
    return;
  }
  var run = Run(first, first, first, recorded_row(at.y), polarity, 0);
  for (var x = first; polarity_at(x, at.y) == polarity; x++) {
    let spike = highest(polarity * spikes_at(x, at.y));
    run.summit = select(run.summit, x, spike > run.peak);
    run.peak = max1(run.peak, spike);
    run.last = x;
  }
  let kept = f32(is_dropout(run, at.y));
  for (var x = first; x <= run.last; x++) {
    put_result(vec2i(4 * x, at.y), kept * spikes_at(x, at.y));
  }
}
