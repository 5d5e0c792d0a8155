// Holds a sample between those above and below it. Mode 2 widens these bounds to where the slopes on both sides lead,
// which spares the tips of real details. The top and bottom MODE rows lack the neighbours, and pass through.
fn quad(at: vec2i) -> vec4f {
  let centre = source(at);
  let above = source(at - vec2i(0, 1));
  let below = source(at + vec2i(0, 1));
  var low = min4(above, below);
  var high = max4(above, below);
  if MODE == 2 {
    let from_above = 2 * above - source(at - vec2i(0, 2));
    let from_below = 2 * below - source(at + vec2i(0, 2));
    low = min4(low, max4(from_above, from_below));
    high = max4(high, min4(from_above, from_below));
  }
  return select(centre, clamp4(centre, low, high), at.y >= MODE && at.y < params.source_size.y - MODE);
}
