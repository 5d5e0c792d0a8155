// What a line shows of a change of light since the references: (colour that fading does not explain, relative change of luma).
// Tape only drains colour, or tints a few lines. So each line is allowed a gain up to 1, and what is left is multiplied by
// what is left some lines further down, where noise and stripes are unrelated but light is not.

const LAG = 8;
// As in colour_moments.wgsl.
const DISAGREEMENT = 2e-3;
// Keeps the relative change of a dark line from being noise.
const DARK = 0.1;

// Cb and Cr of a quad's mean, then those of the guide's.
fn colours(at: vec2i) -> vec4f {
  return vec4f(0.25) * mat4x4f(cb(at), cr(at), guide_cb(at), guide_cr(at));
}

fn quad(at: vec2i) -> vec4f {
  let lag = select(LAG, -LAG, at.y + LAG >= params.cb_size.y);
  var fits = vec4f(0, 1e-9, 0, 1e-9);
  var products = vec4f(0);
  var levels = vec2f(0);
  var count = 1e-9;
  for (var place = at; place.x < params.cb_size.x - 3; place.x += 4) {
    let in_luma = place * params.subsampling;
    let mismatch = max(shares(vec2i(in_luma.x, in_luma.y >> 2)).w, shares(vec2i(in_luma.x, (in_luma.y + lag * params.subsampling.y) >> 2)).w) / DISAGREEMENT;
    let weight = 1 / (1 + mismatch * mismatch);
    let own = colours(place);
    let far = colours(place + vec2i(0, lag));
    fits += weight * vec4f(dot(own.xy, own.zw), dot(own.zw, own.zw), dot(far.xy, far.zw), dot(far.zw, far.zw));
    products += weight * vec4f(dot(own.xy, far.xy), dot(own.zw, far.xy), dot(own.xy, far.zw), dot(own.zw, far.zw));
    levels += weight * (vec4f(0.25) * mat2x4f(luma(in_luma), guide_luma(in_luma)));
    count += weight;
  }
  let gains = saturate(fits.xz / fits.yw);
  let unexplained = dot(products, vec4f(1, -gains, gains.x * gains.y)) / count;
  return vec4f(unexplained, (levels.x - levels.y) / (levels.y + DARK * count), 0, 0);
}
