// Lets each cell borrow from the neighbours that move like it, along the directions in which they are firmer.
// That is a larger window where motion is smooth, and no larger at the edge of a moving thing.

// Holds a vector that no neighbour pins down.
const INERTIA = vec3f(0.02, 0, 0.02);

struct Cell {
  vector: vec2f,
  tensor: vec3f,
}

fn cell_at(index: i32) -> Cell {
  return Cell(vec2f(flow[index].x, flow[index].y), vec3f(firmness[index].x, firmness[index].y, firmness[index].z));
}

// The tensor and the pull that a neighbour lends, as the two columns. `apart` is its squared distance in cells.
fn lent(own: Cell, index: i32, apart: f32) -> mat2x3f {
  let other = cell_at(index);
  let difference = other.vector - own.vector;
  // How much worse this cell would match with the neighbour's vector, as a share of its present error, and how far off it is.
  let objection = dot(difference, times(own.tensor, difference)) * 4 + dot(difference, difference) * 0.5;
  let weighted = other.tensor * (1 / ((1 + objection) * (1 + objection) * (1 + 0.5 * apart)));
  return mat2x3f(weighted, vec3f(times(weighted, difference), 0));
}

fn quad(at: vec2i) -> vec4f {
  let x = at.x >> 2;
  let index = at.y * params.flow_stride + x;
  let own = cell_at(index);
  let columns = clamp(x + vec4i(-2, -1, 1, 2), vec4i(0), vec4i(params.flow_stride - 1));
  var sums = mat2x3f(INERTIA, vec3f(0));
  var down = -2;
  loop {
    let row = fold_repeat(at.y + down, params.flow_size.y) * params.flow_stride;
    let apart = f32(down * down);
    sums += lent(own, row + columns.x, apart + 4) + lent(own, row + columns.y, apart + 1) + lent(own, row + x, apart)
      + lent(own, row + columns.z, apart + 1) + lent(own, row + columns.w, apart + 4);
    continuing {
      down++;
      break if down > 2;
    }
  }
  return vec4f(own.vector + solve(sums[0], sums[1].xy), flow[index].zw);
}
