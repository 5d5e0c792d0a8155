// Draws motion over a dim copy of the picture: its direction as hue and its speed as saturation.
// Where the next picture, moved back, does not match, there is no colour and the picture darkens.

// In luma samples a picture: the speed that has half of the strongest colour.
const BRISK = 4.0;
// The mean square difference at which a match is half trusted: that of twelve 8-bit levels.
const DOUBTFUL = 3e-3;

fn block(at: vec2i) {
  let own = blocks(vec2i(at.x, at.y >> 2));
  let apart = difference(at);
  let mismatch = mix(vec4f(own.z), apart * apart, 0.3) / DOUBTFUL;
  let trust = own.w / (1 + mismatch * mismatch);
  let colour = select(0.3 * own.xy / (length(own.xy) + BRISK), vec2f(0), params.only_trust == 1);
  put_luma(at, trust * select(0.35 + 0.4 * picture(at), vec4f(1), params.only_trust == 1));
  put_cb(at, trust * colour.y);
  put_cr(at, trust * colour.x);
}
