// One level of the search. A cell is 4x4 samples of this level, and one quad of the flow: (dx, dy, unexplained, linked).
// It takes the best of the coarser level's nearby vectors and of standing still, then looks `radius` around that.

// Over every other row of the 8x8 window around the cell.
fn mismatch(corner: vec2i, vector: vec2f) -> f32 {
  let moved = corner + vec2i(round(vector));
  var sum = vec4f(0);
  for (var half_row = 0; half_row < 8; half_row++) {
    let place = vec2i(4 * (half_row & 1), half_row);
    sum += abs(reference_from(moved + place) - picture_from(corner + place));
  }
  return dot(sum, vec4f(1));
}

// Another vector must be clearly better than the one it replaces, or noise would steer the flat areas.
const LOYALTY = 0.85;

fn quad(at: vec2i) -> vec4f {
  let corner = vec2i(at.x, 4 * at.y) - 2;
  let cell = vec2i(at.x >> 2, at.y);
  let last = vec2i(params.coarser_stride, params.coarser_size.y) - 1;
  let towards = 2 * (cell & vec2i(1)) - 1;
  let side = 2 * params.radius + 1;

  var best = vec2f(0);
  var least = 1e9;
  var centre = best;
  for (var trial = 0; trial < 5 + select(0, side * side, params.radius > 0); trial++) {
    let parent = clamp((cell >> vec2u(1)) + towards * vec2i(trial & 1, (trial >> 1) & 1), vec2i(0), last);
    let inherited = select(2 * coarser(vec2i(4 * parent.x, parent.y)).xy, vec2f(0), trial == 4);
    centre = select(centre, round(best), trial == 5);
    let nearby = centre + vec2f(vec2i((trial - 5) % side, (trial - 5) / side) - params.radius);
    let vector = select(inherited, nearby, trial >= 5);
    let cost = mismatch(corner, vector) * select(1.0, LOYALTY, trial == 0);
    best = select(best, vector, cost < least);
    least = min(least, cost);
  }
  return vec4f(best, 0, 1);
}
