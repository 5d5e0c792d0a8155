// Swaps rows and columns, four quads at a time.
fn block(at: vec2i) {
  let corner = at.yx;
  let tile = transpose(mat4x4f(
    source(corner),
    source(corner + vec2i(0, 1)),
    source(corner + vec2i(0, 2)),
    source(corner + vec2i(0, 3)),
  ));
  put_result(at, tile[0]);
  put_result(at + vec2i(0, 1), tile[1]);
  put_result(at + vec2i(0, 2), tile[2]);
  put_result(at + vec2i(0, 3), tile[3]);
}
