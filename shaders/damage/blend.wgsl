// The references as one picture. `flow` holds their shares, in cells of 4x4 luma samples.
fn quad(at: vec2i) -> vec4f {
  let shares = flow_between((vec2f(at) + vec2f(2, 0.5)) * params.subsampling / 4);
  let anchors = mat2x4f(first(at), second(at));
  // Damaged anchors have stripes of their own, which their luma does not give away. Those are outvoted.
  let is_doubtful = params.plane > 0 && choice[1] > 0;
  let agreed = median3(vec4f(), anchors[0], anchors[1]) * (shares.x + shares.y);
  return picture(at) + select(anchors * shares.xy, agreed, is_doubtful) + shares.z * third(at);
}
