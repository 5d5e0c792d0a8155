// One level of the search. A cell is 4x4 samples of this level, and one quad of the flow: (dx, dy, unexplained, linked).
// It takes the best of the coarser level's nearby vectors and of standing still, then looks `radius` around that.

// Another vector must be clearly better than the one it replaces, or noise would steer the flat areas.
const LOYALTY = 0.85;

// Half of the 8x8 window around a cell: the left of its even rows, and the right of its odd rows.
struct Chequer {
  left: mat4x4f,
  right: mat4x4f,
}

fn picture_rows(at: vec2i) -> mat4x4f {
  return mat4x4f(picture_from(at), picture_from(at + vec2i(0, 2)), picture_from(at + vec2i(0, 4)), picture_from(at + vec2i(0, 6)));
}

fn distances(own: mat4x4f, columns: vec4i, y: i32) -> vec4f {
  return abs(reference_at(row_start(y) + columns) - own[0]) + abs(reference_at(row_start(y + 2) + columns) - own[1])
    + abs(reference_at(row_start(y + 4) + columns) - own[2]) + abs(reference_at(row_start(y + 6) + columns) - own[3]);
}

fn mismatch(own: Chequer, corner: vec2i) -> f32 {
  let columns = columns_from(corner.x);
  return dot(distances(own.left, columns.left, corner.y) + distances(own.right, columns.right, corner.y + 1), vec4f(1));
}

fn quad(at: vec2i) -> vec4f {
  let corner = vec2i(at.x, 4 * at.y) - 2;
  let own = Chequer(picture_rows(corner), picture_rows(corner + vec2i(4, 1)));
  let cell = vec2i(at.x >> 2, at.y);
  let last = vec2i(params.coarser_stride, params.coarser_size.y) - 1;
  let towards = 2 * (cell & vec2i(1)) - 1;
  let side = 2 * params.radius + 1;

  var best = vec2f(0);
  var least = 1e9;
  var centre = best;
  var trial = 0;
  loop {
    let parent = clamp((cell >> vec2u(1)) + towards * vec2i(trial & 1, (trial >> 1) & 1), vec2i(0), last);
    let inherited = select(2 * coarser(vec2i(4 * parent.x, parent.y)).xy, vec2f(0), trial == 4);
    centre = select(centre, round(best), trial == 5);
    let nearby = centre + vec2f(vec2i((trial - 5) % side, (trial - 5) / side) - params.radius);
    let vector = select(inherited, nearby, trial >= 5);
    let cost = mismatch(own, corner + vec2i(round(vector))) * select(1.0, LOYALTY, trial == 0);
    best = select(best, vector, cost < least);
    least = min(least, cost);
    continuing {
      trial++;
      break if trial == 5 + select(0, side * side, params.radius > 0);
    }
  }
  return vec4f(best, 0, 1);
}
