// Reads each line from as far right as `shifts` says. A chroma row that serves two luma rows takes their mean.
fn block(origin: vec2i) {
  let in_field = origin.y & (params.spacing - 1);
  let first = (origin.y - in_field) * params.subsampling.y + in_field;
  let last = first + params.spacing * (params.subsampling.y - 1);
  let shift = 0.5 * (shifts_sample(vec2i(0, first)) + shifts_sample(vec2i(0, last))) / f32(params.subsampling.x);
  let whole = i32(floor(shift));
  let taps = taps_at(fract(shift));
  var at = origin;
  loop {
    let moved = row_between(span_from(at.x + whole), at.y, taps);
    put_result(at, moved[0]);
    if at.x + 4 < params.cover.x {
      put_result(at + vec2i(4, 0), moved[1]);
    }
    continuing {
      at.x += 8;
      break if at.x >= min(origin.x + BLOCK.x, params.cover.x);
    }
  }
}
