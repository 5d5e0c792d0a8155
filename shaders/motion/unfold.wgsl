// Takes the alias out of the rebuilt rows, as far as it explains how the other fields differ. What it leaves
// unexplained is noise or failed motion, and there the rows stay as they were. The field's own rows never change.

// The finest detail folds to the coarsest alias, which is both rarer and more like failed motion.
const FINE_CAUTION = 0.12;
const COARSE_CAUTION = 2.0;
// With more than this left unexplained, about seven 8-bit levels, motion has lost the picture and agreement is chance.
const LOST = 1e-3;

// The evidence of a row of three blocks: the signal, and the doubt.
fn evidence_of(columns: vec3i, y: i32) -> mat2x3f {
  let at = fold_repeat(y, params.evidence_size.y) * params.evidence_stride + columns;
  return mat2x3f(evidence[at.x].x, evidence[at.y].x, evidence[at.z].x, evidence[at.x].y, evidence[at.y].y, evidence[at.z].y);
}

fn gain(signal: vec4f, doubt: vec4f, caution: f32) -> vec4f {
  let odds = caution * doubt * (1 + doubt / LOST) / (signal + 1e-9);
  return 1 / (1 + odds * (1 + odds));
}

// Writes a recorded row and a rebuilt one. `aliases` holds the latter's, between those of the rebuilt rows around it.
fn put_pair(at: vec2i, rebuilt: i32, aliases: mat3x4f, signal: vec4f, doubt: vec4f) {
  let coarse = 0.5 * aliases[1] + 0.25 * (aliases[0] + aliases[2]);
  let trusted = gain(signal, doubt, FINE_CAUTION) * (aliases[1] - coarse) + gain(signal, doubt, COARSE_CAUTION) * coarse;
  // A rebuilt row has the alias where it should have the opposite.
  put_result(at + vec2i(0, rebuilt), picture(at + vec2i(0, rebuilt)) - 2 * trusted);
  put_result(at + vec2i(0, 1 - rebuilt), picture(at + vec2i(0, 1 - rebuilt)));
}

fn block(at: vec2i) {
  let columns = clamp((at.x >> 2) + vec3i(-1, 0, 1), vec3i(0), vec3i(params.evidence_stride - 1));
  let above = evidence_of(columns, (at.y >> 2) - 1);
  let level = evidence_of(columns, at.y >> 2);
  let below = evidence_of(columns, (at.y >> 2) + 1);
  let signal = spread(mat3x3f(above[0], level[0], below[0]));
  let doubt = spread(mat3x3f(above[1], level[1], below[1]));
  let is_odd = (params.frame & 1) == params.first_parity;
  let own = vec2i(at.x, at.y >> 1);
  let upper = folded(own);
  let lower = folded(own + vec2i(0, 1));
  put_pair(at, i32(is_odd), mat3x4f(folded(own - vec2i(0, 1)), upper, lower), select(signal[0], signal[1], is_odd), select(doubt[0], doubt[1], is_odd));
  put_pair(at + vec2i(0, 2), i32(is_odd), mat3x4f(upper, lower, folded(own + vec2i(0, 2))), select(signal[2], signal[3], is_odd), select(doubt[2], doubt[3], is_odd));
}
