// Repair: holds a sample to bounds from the same place in a guide. MODE is a constant, as in remove_grain.wgsl.

fn including(bounds: Bounds, value: f32) -> Bounds {
  return hull(bounds, Bounds(value, value));
}

// As `ranked`, with the centre as a ninth value.
fn ranked_with(lines: Lines, centre: f32, rank: i32) -> Bounds {
  let inner = including(ranked(lines, rank), centre);
  if rank == 1 {
    return inner;
  }
  return overlap(inner, ranked(lines, rank - 1));
}

// Modes 5 to 9 judge a line, with its centre, by the sample. Modes 15, 16 and 18 judge its two ends by its centre.
fn along(ends: Bounds, centre: f32, sample: f32) -> Choice {
  let line = including(ends, centre);
  if MODE <= 9 {
    return Choice(hold(sample, line), line_score(line, sample, MODE, params.peak));
  }
  return Choice(hold(sample, line), line_score(ends, centre, select(MODE - 10, 18, MODE == 18), params.peak));
}

fn best_line(lines: Lines, c: f32, sample: f32) -> f32 {
  let straight = better(along(lines.across, c, sample), along(lines.down, c, sample));
  return better(straight, better(along(lines.rising, c, sample), along(lines.falling, c, sample))).value;
}

fn distances(line: Bounds, value: f32) -> Bounds {
  return bounds_of(abs(line.low - value), abs(line.high - value));
}

// Modes 19 to 21, and likewise 22 to 24, allow the distance to the nearest neighbour, to the second nearest, or to the
// nearest line's farther end.
fn leeway(lines: Lines, v: f32) -> f32 {
  let apart = Lines(distances(lines.across, v), distances(lines.down, v), distances(lines.rising, v), distances(lines.falling, v));
  switch MODE {
    case 19, 22: { return ranked(apart, 1).low; }
    case 20, 23: { return ranked(apart, 2).low; }
    default: { return overlap(overlap(apart.across, apart.down), overlap(apart.rising, apart.falling)).high; }
  }
}

fn hold_near(value: f32, anchor: f32, lines: Lines) -> f32 {
  let reach = leeway(lines, anchor);
  return hold(value, Bounds(anchor - reach, anchor + reach));
}

fn repaired(sample: f32, ring: Ring) -> f32 {
  let centre = ring.level.middle;
  let lines = lines_of(ring);
  switch MODE {
    case 1, 2, 3, 4: { return hold(sample, ranked_with(lines, centre, MODE)); }
    case 5, 6, 7, 8, 9, 15, 16, 18: { return best_line(lines, centre, sample); }
    case 10: { return better(nearest_but_left(ring, sample), better(near(centre, sample), near(ring.level.left, sample))).value; }
    case 11, 12, 13, 14: { return hold(sample, including(ranked(lines, MODE - 10), centre)); }
    case 19, 20, 21: { return hold_near(sample, centre, lines); }
    case 22, 23, 24: { return hold_near(centre, sample, lines); }
    default: { return hold(sample, including(between_pairs(ring, MODE), centre)); }
  }
}
