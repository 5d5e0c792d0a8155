// Drops the edge samples that have few others around them, and fills the holes that have many.
fn quad(at: vec2i) -> vec4f {
  let around = edges_3x3(at);
  let neighbours = total(around.above) + around.level.left + around.level.right + total(around.below);
  let needed = select(vec4f(params.dstr), vec4f(params.estr + 1), around.level.middle > vec4f(0));
  return step(needed, neighbours);
}

fn total(row: Row) -> vec4f {
  return row.left + row.middle + row.right;
}
