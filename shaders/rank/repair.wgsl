// Repair: holds a sample to bounds from the same place in a guide. MODE is a constant, as in remove_grain.wgsl.

fn including(bounds: Bounds, value: vec4f) -> Bounds {
  return hull(bounds, Bounds(value, value));
}

// As `ranked`, with the centre as a ninth value.
fn ranked_with(lines: Lines, centre: vec4f, rank: i32) -> Bounds {
  let inner = including(ranked(lines, rank), centre);
  if rank == 1 {
    return inner;
  }
  return overlap(inner, ranked(lines, rank - 1));
}

// Modes 5 to 9 judge a line, with its centre, by the sample. Modes 15, 16 and 18 judge its two ends by its centre.
fn along(ends: Bounds, centre: vec4f, sample: vec4f) -> Choice {
  let line = including(ends, centre);
  if MODE <= 9 {
    return Choice(hold(sample, line), line_score(line, sample, MODE, params.peak));
  }
  return Choice(hold(sample, line), line_score(ends, centre, select(MODE - 10, 18, MODE == 18), params.peak));
}

fn best_line(lines: Lines, c: vec4f, sample: vec4f) -> vec4f {
  let straight = better(along(lines.across, c, sample), along(lines.down, c, sample));
  return better(straight, better(along(lines.rising, c, sample), along(lines.falling, c, sample))).value;
}

fn distances(line: Bounds, value: vec4f) -> Bounds {
  return bounds_of(abs(line.low - value), abs(line.high - value));
}

// Modes 19 to 21, and likewise 22 to 24, allow the distance to the nearest neighbour, to the second nearest, or to the
// nearest line's farther end.
fn leeway(lines: Lines, v: vec4f) -> vec4f {
  let apart = Lines(distances(lines.across, v), distances(lines.down, v), distances(lines.rising, v), distances(lines.falling, v));
  switch MODE {
    case 19, 22: { return ranked(apart, 1).low; }
    case 20, 23: { return ranked(apart, 2).low; }
    default: { return overlap(overlap(apart.across, apart.down), overlap(apart.rising, apart.falling)).high; }
  }
}

fn hold_near(value: vec4f, anchor: vec4f, lines: Lines) -> vec4f {
  let reach = leeway(lines, anchor);
  return hold(value, Bounds(anchor - reach, anchor + reach));
}

fn repaired(sample: vec4f, square: Square) -> vec4f {
  let centre = square.level.middle;
  let lines = lines_of(square);
  switch MODE {
    case 1, 2, 3, 4: { return hold(sample, ranked_with(lines, centre, MODE)); }
    case 5, 6, 7, 8, 9, 15, 16, 18: { return best_line(lines, centre, sample); }
    case 10: { return better(nearest_but_left(square, sample), better(near(centre, sample), near(square.level.left, sample))).value; }
    case 11, 12, 13, 14: { return hold(sample, including(ranked(lines, MODE - 10), centre)); }
    case 19, 20, 21: { return hold_near(sample, centre, lines); }
    case 22, 23, 24: { return hold_near(centre, sample, lines); }
    default: { return hold(sample, including(between_pairs(square, MODE), centre)); }
  }
}
