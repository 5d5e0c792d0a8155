// 1 where a rebuilt sample lies on an edge or beside a thin line, in a neighbourhood that is not flat.
fn quad(at: vec2i) -> vec4f {
  let y = kept_rows(at.y);
  let above = frame_3x1(vec2i(at.x, y[1]));
  let below = frame_3x1(vec2i(at.x, y[2]));
  let inner = above.middle + below.middle;
  let beside = above.left + above.right + below.left + below.right;

  let across = 0.5 * (above.right - above.left + below.right - below.left);
  let down = below.middle - above.middle;
  let is_edge = across * across + down * down >= vec4f(params.mthresh * params.mthresh);

  let far_above = frame(vec2i(at.x, y[0]));
  let far_below = frame(vec2i(at.x, y[3]));
  let bend_down = far_above + far_below - inner;
  let is_line = abs(bend_down) + abs(0.5 * beside - inner) >= vec4f(params.lthresh);

  let mean = (inner + beside) * (1.0 / 6);
  // The outer rows count too. Otherwise a shallow edge is one row thick in the map, and is then eroded away.
  let variation = scatter(above, mean) + scatter(below, mean) + scatter(Row(far_above, mean, far_below), mean);
  return select(vec4f(0), vec4f(1), (is_edge | is_line) & (variation >= vec4f(params.vthresh)));
}

fn scatter(row: Row, mean: vec4f) -> vec4f {
  let off = Row(row.left - mean, row.middle - mean, row.right - mean);
  return off.left * off.left + off.middle * off.middle + off.right * off.right;
}
