// RemoveGrain. MODE is a constant, so that each compiled shader holds one of these branches.

// Modes 5 to 9 and 18 hold the sample to the line that scores best.
fn along(line: Bounds, centre: f32) -> Choice {
  return Choice(hold(centre, line), line_score(line, centre, MODE, params.peak));
}

fn best_line(lines: Lines, centre: f32) -> f32 {
  let straight = better(along(lines.across, centre), along(lines.down, centre));
  return better(straight, better(along(lines.rising, centre), along(lines.falling, centre))).value;
}

fn middle_of(line: Bounds) -> f32 {
  return 0.5 * (line.low + line.high);
}

// Modes 13 and 14 take a line's mean; 15 and 16 hold a smoother guess to it.
fn bridge(line: Bounds, guess: f32) -> Choice {
  return Choice(select(hold(guess, line), middle_of(line), MODE <= 14), line.high - line.low);
}

fn rebuild_row(lines: Lines) -> f32 {
  let guess = 0.25 * (2 * middle_of(lines.down) + middle_of(lines.rising) + middle_of(lines.falling));
  return better(better(bridge(lines.down, guess), bridge(lines.rising, guess)), bridge(lines.falling, guess)).value;
}

// How far the sample overshoots a line on each side, counted only as far as the line's own contrast explains it.
fn halo(line: Bounds, centre: f32) -> Bounds {
  let range = line.high - line.low;
  let under = line.low - centre;
  let over = centre - line.high;
  return Bounds(-min1(under, select(range, range - under, MODE == 24)), min1(over, select(range, range - over, MODE == 24)));
}

fn dehalo(lines: Lines, c: f32) -> f32 {
  let worst = hull(hull(halo(lines.across, c), halo(lines.down, c)), hull(halo(lines.rising, c), halo(lines.falling, c)));
  return c - max1(worst.high, 0) - min1(worst.low, 0);
}

// The distances to a neighbour below the sample and to one above it; `peak` for the side that it is not on.
fn gaps(neighbour: f32, centre: f32) -> Bounds {
  let none = params.peak;
  return Bounds(select(none, centre - neighbour, neighbour <= centre), select(none, neighbour - centre, neighbour >= centre));
}

fn narrower(a: Bounds, b: Bounds) -> Bounds {
  return Bounds(min1(a.low, b.low), min1(a.high, b.high));
}

fn gaps_to(line: Bounds, centre: f32) -> Bounds {
  return narrower(gaps(line.low, centre), gaps(line.high, centre));
}

// Moves the sample towards the nearer of its closest neighbours in value, but never past it.
fn sharpen(lines: Lines, c: f32) -> f32 {
  let gap = narrower(narrower(gaps_to(lines.across, c), gaps_to(lines.down, c)), narrower(gaps_to(lines.rising, c), gaps_to(lines.falling, c)));
  let up = min1(min1(0.5 * gap.high, gap.low), max1(gap.low - gap.high, 0));
  let down = min1(min1(0.5 * gap.low, gap.high), max1(gap.high - gap.low, 0));
  return c + up - down;
}

fn cleaned(ring: Ring, row: i32) -> f32 {
  let centre = ring.level.middle;
  let lines = lines_of(ring);
  let straight = bounds_of(middle_of(lines.across), middle_of(lines.down));
  let diagonal = bounds_of(middle_of(lines.rising), middle_of(lines.falling));
  switch MODE {
    case 1, 2, 3, 4: { return hold(centre, ranked(lines, MODE)); }
    case 5, 6, 7, 8, 9, 18: { return best_line(lines, centre); }
    case 10: { return better(nearest_but_left(ring, centre), near(ring.level.left, centre)).value; }
    case 11, 12: { return 0.25 * (centre + 2 * middle_of(straight) + middle_of(diagonal)); }
    case 13, 14, 15, 16: { return select(centre, rebuild_row(lines), (row & 1) != (MODE & 1)); }
    case 19: { return 0.5 * (middle_of(straight) + middle_of(diagonal)); }
    case 20: { return (centre + 4 * (middle_of(straight) + middle_of(diagonal))) / 9; }
    case 21, 22: { return hold(centre, hull(straight, diagonal)); }
    case 23, 24: { return dehalo(lines, centre); }
    case 25: { return sharpen(lines, centre); }
    default: { return hold(centre, between_pairs(ring, MODE)); }
  }
}
