// Compares a line's colour with the guide's, where their luma agrees. The first quad is the means: Cb and Cr of the
// picture, then of the guide. The second is their covariance, the guide's variance and the picture's, over both planes,
// and then the share of the line that was compared.

// The mean square difference in luma at which a place counts for half.
const DISAGREEMENT = 2e-3;

fn block(at: vec2i) {
  var means = vec4f(0);
  var products = vec3f(0);
  var count = 1e-9;
  for (var place = at; place.x < params.cb_size.x - 3; place.x += 4) {
    let luma = place * params.subsampling;
    let mismatch = shares(vec2i(luma.x & ~3, luma.y >> 2)).w / DISAGREEMENT;
    let weight = 1 / (1 + mismatch * mismatch);
    let samples = mat4x4f(cb(place), cr(place), guide_cb(place), guide_cr(place));
    means += weight * (vec4f(1) * samples);
    products += weight * vec3f(
      dot(samples[0], samples[2]) + dot(samples[1], samples[3]),
      dot(samples[2], samples[2]) + dot(samples[3], samples[3]),
      dot(samples[0], samples[0]) + dot(samples[1], samples[1]),
    );
    count += 4 * weight;
  }
  means /= count;
  put_result(at, means);
  put_result(at + vec2i(4, 0), vec4f(products / count - vec3f(dot(means.xy, means.zw), dot(means.zw, means.zw), dot(means.xy, means.xy)), count / f32(params.cb_size.x)));
}
