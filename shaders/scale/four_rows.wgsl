// The columns of `rows` are a quad of four rows.
fn put_four_rows(at: vec2i, rows: mat4x4f) {
  put_result(at, rows[0]);
  put_result(at + vec2i(0, 1), rows[1]);
  put_result(at + vec2i(0, 2), rows[2]);
  put_result(at + vec2i(0, 3), rows[3]);
}
