// Undoes a line's gain and offset. The less colour the line has kept, the more comes from the guide.

// Dividing by a smaller gain than this would bring up more noise than colour.
const WEAKEST = 0.4;

fn quad(at: vec2i) -> vec4f {
  let line = lines(vec2i(0, at.y));
  let expected = guide(at);
  return expected + (picture(at) - line.x * expected - line[params.plane]) * line.x / max(line.x * line.x, WEAKEST * WEAKEST);
}
