// Lays `over` on `under`, with its top left corner at `origin`. Together they must cover the result.
fn quad(at: vec2i) -> vec4f {
  let inset = at - params.origin;
  let columns = inset.x + LANES;
  let in_rows = inset.y >= 0 && inset.y < params.over_size.y;
  let inside = vec4(in_rows) & (columns >= vec4i(0)) & (columns < vec4i(params.over_size.x));
  return select(under(vec2i(min(at.x, params.under_size.x - 1), at.y)), over_from(inset), inside);
}
