// What the interpolators share. Their planes have one row for each row of the frame that they rebuild.

fn frame_y(row: i32) -> i32 {
  return row + row + 1 - params.parity;
}

// The kept row that lies an odd `distance` below a rebuilt one. The frame is reflected at its top and bottom.
fn kept_y(row: i32, distance: i32) -> i32 {
  return max(fold_reflect(frame_y(row) + distance, params.frame_size.y), params.parity);
}

// The two kept rows above a rebuilt one, and the two below.
fn kept_rows(row: i32) -> vec4i {
  return vec4i(kept_y(row, -3), kept_y(row, -1), kept_y(row, 1), kept_y(row, 3));
}

// The middle of four evenly spaced samples, from the sums of the inner and the outer pair.
fn cubic(inner: vec4f, outer: vec4f) -> vec4f {
  return 0.5625 * inner - 0.0625 * outer;
}
