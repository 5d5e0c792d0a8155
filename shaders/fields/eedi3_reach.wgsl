// Marks the samples that have a masked one within `mdis` columns, and finds the first and last of them in each row.
// A thread takes a row, and looks `mdis` columns ahead of the one that it writes.

// The mask has luma's size. A subsampled plane reads every column that it covers, on a row of the same field.
fn is_masked(x: i32, y: i32) -> bool {
  let mask_y = (y & ~1) * params.pitch.y + (y & 1);
  let columns = x * params.pitch.x + min(LANES, vec4i(params.pitch.x - 1));
  return x < params.cover.x && any(mask_gather(columns, mask_y) >= vec4f(0.5));
}

fn block(at: vec2i) {
  let width = params.cover.x;
  var span = vec2i(width, -1);
  var reached = -1;
  for (var x = -params.mdis; x < width; x++) {
    reached = select(reached, x + 2 * params.mdis, is_masked(x + params.mdis, frame_y(at.y)));
    if x >= 0 {
      searched[4 * at.y * params.searched_stride + x] = f32(x <= reached);
      span = select(span, vec2i(min(span.x, x), x), x <= reached);
    }
  }
  spans[at.y] = span;
}
