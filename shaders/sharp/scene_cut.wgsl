// One sample: 1 if two frames differ by more than a tenth of the range, on average over a grid, and else 0.
const GRID = 32;

fn quad(at: vec2i) -> vec4f {
  var total = 0.0;
  for (var cell = 0; cell < GRID * GRID; cell++) {
    let place = (2 * vec2i(cell % GRID, cell / GRID) + 1) * params.a_size / (2 * GRID);
    total += abs(a_sample(place) - b_sample(place));
  }
  return vec4f(f32(total > 0.1 * GRID * GRID));
}
