// Takes the alias out of the rebuilt rows, as far as it explains how the other fields differ. What it leaves
// unexplained is noise or failed motion, and there the rows stay as they were. The field's own rows never change.

// The finest detail folds to the coarsest alias, which is both rarer and more like failed motion.
const FINE_CAUTION = 0.12;
const COARSE_CAUTION = 2.0;
// With more than this left unexplained, about seven 8-bit levels, motion has lost the picture and agreement is chance.
const LOST = 1e-3;

// The energy that the alias explains around a block, and what is left for each field beyond the first. Two fields
// or fewer can agree by chance, so then part of their energy counts as doubt.
fn evidence(at: vec2i, step: vec2i) -> vec2f {
  let place = block_beside(at, step, params.totals_size.x);
  let sums = totals(place);
  let explained = sums.x * energies(place).x;
  return vec2f(explained, (max(sums.y - explained, 0) + max(2.5 - sums.z, 0) * sums.y) / max(sums.z - 1, 0.5));
}

fn gain(signal: vec4f, doubt: vec4f, caution: f32) -> vec4f {
  let odds = caution * doubt * (1 + doubt / LOST) / (signal + 1e-9);
  return 1 / (1 + odds * (1 + odds));
}

fn block(origin: vec2i) {
  var signal = mat3x3f();
  var doubt = mat3x3f();
  var y = -1;
  loop {
    let row = transpose(mat3x2f(evidence(origin, vec2i(-1, y)), evidence(origin, vec2i(0, y)), evidence(origin, vec2i(1, y))));
    signal = mat3x3f(signal[1], signal[2], row[0]);
    doubt = mat3x3f(doubt[1], doubt[2], row[1]);
    continuing {
      y++;
      break if y > 1;
    }
  }
  var signals = spread(signal);
  var doubts = spread(doubt);
  var at = origin;
  loop {
    let own = folded(at);
    let coarse = 0.5 * own + 0.25 * (folded(at - vec2i(0, 2)) + folded(at + vec2i(0, 2)));
    let fine_gain = gain(signals[0], doubts[0], FINE_CAUTION);
    let coarse_gain = gain(signals[0], doubts[0], COARSE_CAUTION);
    let is_rebuilt = ((at.y + params.frame) & 1) != params.first_parity;
    // A rebuilt row has the alias where it should have the opposite.
    put_result(at, picture(at) - select(0.0, 2.0, is_rebuilt) * (fine_gain * (own - coarse) + coarse_gain * coarse));
    signals = next_row(signals);
    doubts = next_row(doubts);
    continuing {
      at.y++;
      break if at.y == origin.y + 4;
    }
  }
}
