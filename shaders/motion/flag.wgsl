// How far right each line lies: the expected bend, and what the borders of the lines around it say beyond that.

// The lines of a field, on either side, whose borders are pooled. A border's place is too noisy to trust for one line.
const POOLED = 3;

fn expected(y: i32) -> f32 {
  let rest = max(1 - f32(y) / f32(params.lines), 0);
  return params.bend * rest * rest;
}

// Where the two borders lie below the bend, and whether enough lines show them. Dark things at the edge are outvoted.
fn settled() -> vec4f {
  var places = vec2f(0);
  var count = vec2f(0);
  for (var round = 0; round < 4; round++) {
    var sums = vec2f(0);
    count = vec2f(1e-6);
    for (var y = params.lines; y < params.borders_size.y; y++) {
      let line = borders(vec2i(0, y));
      let votes = line.zw / (1 + select(1.0, 0.0, round == 0) * (line.xy - places) * (line.xy - places));
      sums += votes * line.xy;
      count += votes;
    }
    places = sums / count;
  }
  return vec4f(places, step(vec2f(SETTLED_LINES / 3), count));
}

fn quad(at: vec2i) -> vec4f {
  if at.y >= params.lines || params.follows_borders == 0 {
    return vec4f(expected(at.y));
  }
  let rest = settled();
  var sums = vec2f(0, 0.5);
  for (var step = -POOLED; step <= POOLED; step++) {
    let y = at.y + step * params.spacing;
    let line = borders(vec2i(0, y));
    let beyond = line.xy - rest.xy - expected(y);
    // A border that lies further off than the bend could have taken it is a dark thing in the picture.
    let is_likely = abs(beyond) < vec2f(2 + abs(expected(y)));
    let votes = select(vec2f(0), line.zw * rest.zw, is_likely & vec2(y >= 0));
    sums += vec2f(dot(votes, beyond), votes.x + votes.y);
  }
  // It fades out, so that no step shows where the bend ends.
  let fade = min(4 * (1 - f32(at.y) / f32(params.lines)), 1);
  return vec4f(expected(at.y) + fade * sums.x / sums.y);
}
