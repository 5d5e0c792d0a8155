// 1 for each of the four witnesses that is another picture. A capture repeats a frame for each one that it drops, damage
// and all, and at a clip's ends the frame stands in for its missing neighbour.

// A repeat differs by less than this mean square, which is half an 8-bit level.
const REPEAT = 5e-6;
// The quads that are looked at, each way.
const GRID = 32;

fn quad(at: vec2i) -> vec4f {
  let quads = vec2i(params.picture_size.x / 4, params.picture_size.y);
  var sums = vec2f(0);
  for (var k = 0; k < GRID * GRID; k++) {
    let place = vec2i(k % GRID, k / GRID) * quads / GRID * vec2i(4, 1);
    let back = unmoved_before(place) - picture(place);
    let on = unmoved_after(place) - picture(place);
    sums += vec2f(dot(back, back), dot(on, on)) / 4;
  }
  return step(vec2f(REPEAT), sums / (GRID * GRID)).xyxy;
}
