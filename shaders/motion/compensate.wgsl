// Moves `reference` onto `picture`, and writes how it differs. A 4x4 block shares one vector, so that its sixteen
// samples are interpolated from one 9x9 window. `blocks` gets a quad for each: (dx, dy, mean square difference, linked).

fn block(at: vec2i) {
  // A cell is eight luma samples wide, and its vector is in samples of the half-size picture.
  let cell = flow_between((vec2f(at) + 2) * params.subsampling / 8);
  let vector = 2 * cell.xy / params.subsampling;
  let corner = at + vec2i(floor(vector)) - 2;
  let across = taps_at(fract(vector.x));
  let down = taps_at(fract(vector.y));

  // Each row of the window adds to all four rows of the block, by weights that slide along the taps.
  var moved = mat4x4f();
  var weights = vec4f(0);
  var waiting = down;
  for (var row = 0; row < 9; row++) {
    let value = row_from(corner + vec2i(0, row), across);
    weights = vec4f(waiting.before.x, weights.xyz);
    waiting = Taps(vec3f(waiting.before.yz, waiting.after.x), vec3f(waiting.after.yz, 0));
    moved += mat4x4f(value * weights.x, value * weights.y, value * weights.z, value * weights.w);
  }

  var squares = vec4f(0);
  let is_inside = at.x + LANES < vec4i(params.cover.x);
  for (var place = at; place.y < at.y + 4; place.y++) {
    let apart = select(vec4f(0), moved[0] - picture(place), is_inside);
    moved = mat4x4f(moved[1], moved[2], moved[3], moved[0]);
    squares += apart * apart;
    put_difference(place, apart);
  }
  put_blocks(vec2i(at.x, at.y >> 2), vec4f(vector, dot(squares, vec4f(1.0 / 16)), step(0.99, cell.w)));
}
