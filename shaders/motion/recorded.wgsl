// Where a kernel that works on recorded rows alone finds them: its row `y` is this row of the picture.
fn recorded_row(y: i32) -> i32 {
  return y * params.spacing + ((params.frame + params.first_parity) & (params.spacing - 1));
}
