// Reads each line from as far right as `shifts` says. A chroma row that serves two luma rows takes their mean.
fn quad(at: vec2i) -> vec4f {
  let in_field = at.y & (params.spacing - 1);
  let first = (at.y - in_field) * params.subsampling.y + in_field;
  let last = first + params.spacing * (params.subsampling.y - 1);
  let shift = 0.5 * (shifts_sample(vec2i(0, first)) + shifts_sample(vec2i(0, last))) / f32(params.subsampling.x);
  return row_between(columns_from(at.x + i32(floor(shift)) - 2), at.y, taps_at(fract(shift)));
}
