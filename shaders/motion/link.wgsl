// Marks a flow as unlinked where its two frames lie on either side of a cut: most of the coarse picture is unexplained.
// Each thread marks a whole row of cells, so that the verdict is worked out once for each row.

fn block(at: vec2i) {
  let cells = params.coarse_stride * params.coarse_size.y;
  var unexplained = 0.0;
  for (var cell = 0; cell < cells; cell++) {
    unexplained += coarse[cell].z;
  }
  let linked = select(0.0, 1.0, unexplained < params.cut * f32(cells));
  for (var place = at; place.x < params.result_size.x; place.x += 4) {
    put_result(place, vec4f(flow(place).xyz, linked));
  }
}
