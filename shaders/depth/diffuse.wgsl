// Error diffusion. Each sample waits for the one before it, so a thread takes a band of rows. It starts RUN_UP rows
// early and throws those away, so that the errors which enter its band are like those that leave the band above.
//
// Tap t passes a share of a sample's error AHEAD[t] columns along the scan and BELOW[t] rows down. The shares are in
// `weights`, with a set for each of LEVELS places between two codes.

// A band keeps the errors of RING rows in a ring. A margin at either side takes those that leave the picture.
fn error_at(band: i32, x: i32, y: i32) -> i32 {
  return (RING * band + (y & (RING - 1))) * (params.source_size.x + 2 * MARGIN) + MARGIN + x;
}

fn diffuse_row(band: i32, y: i32) {
  let width = params.source_size.x;
  let step = select(1, -1, SERPENTINE && (y & 1) == 1);
  var x = select(0, width - 1, step < 0);
  for (var done = 0; done < width; done++) {
    let exact = within_depth(to_codes(vec4(source_sample(vec2(x, y))))).x;
    let wanted = select(exact, round(exact), abs(exact - round(exact)) < ON_CODE);
    // Whole codes are left out of the sum, where they would cost the error its last digits.
    let share = fract(wanted) + errors[error_at(band, x, y)];
    errors[error_at(band, x, y)] = 0;
    let level = i32(fract(wanted) * LEVELS);
    for (var t = 0; t < TAPS; t++) {
      errors[error_at(band, x + step * AHEAD[t], y + BELOW[t])] += (share - round(share)) * weights[level * TAPS + t];
    }
    if y >= band * BAND {
      result_quads[y * params.result_stride + (x >> 2)][x & 3] = from_codes(vec4(floor(wanted) + round(share))).x;
    }
    x += step;
  }
}

fn block(at: vec2i) {
  let band = at.x;
  for (var i = error_at(band, -MARGIN, 0); i < error_at(band + 1, -MARGIN, 0); i++) {
    errors[i] = 0;
  }
  for (var y = band * BAND - RUN_UP; y < min((band + 1) * BAND, params.source_size.y); y++) {
    diffuse_row(band, y);
  }
}
