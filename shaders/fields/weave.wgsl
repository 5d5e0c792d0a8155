// Takes a row from each field in turn.
fn block(origin: vec2i) {
  for (var at = origin; at.y < origin.y + BLOCK.y; at.y += 2) {
    let in_field = vec2i(at.x, at.y >> 1);
    put_result(at, top(in_field));
    put_result(at + vec2i(0, 1), bottom(in_field));
  }
}
