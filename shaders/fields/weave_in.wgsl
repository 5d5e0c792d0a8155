// Keeps one field of `frame`, and takes the other from `rebuilt`.
fn block(origin: vec2i) {
  for (var at = origin; at.y < origin.y + BLOCK.y; at.y += 2) {
    let kept = at + vec2i(0, params.parity);
    put_result(kept, frame(kept));
    put_result(vec2i(at.x, kept.y ^ 1), rebuilt(vec2i(at.x, at.y >> 1)));
  }
}
