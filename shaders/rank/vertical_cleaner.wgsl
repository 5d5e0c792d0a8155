// Holds a sample between those above and below it. Mode 2 widens these bounds to where the slopes on both sides lead,
// which spares the tips of real details. The top and bottom MODE rows lack the neighbours, and pass through.
fn quad(at: vec2i) -> vec4f {
  let centre = source(at);
  let above = source(at - vec2i(0, 1));
  let below = source(at + vec2i(0, 1));
  var low = min(above, below);
  var high = max(above, below);
  if MODE == 2 {
    let from_above = 2 * above - source(at - vec2i(0, 2));
    let from_below = 2 * below - source(at + vec2i(0, 2));
    low = min(low, max(from_above, from_below));
    high = max(high, min(from_above, from_below));
  }
  return select(centre, clamp(centre, low, high), at.y >= MODE && at.y < params.source_size.y - MODE);
}
