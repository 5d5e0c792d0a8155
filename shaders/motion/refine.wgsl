// Refines each cell's vector below a sample, by Gauss-Newton steps over its 8x8 window (Lucas and Kanade's method).
// `firmness` is the window's structure tensor (xx, xy, yy): how well the picture there pins the vector down.

// Keeps a flat window's vector where it is. It is the tensor of a slope of about half an 8-bit level.
const INERTIA = 3e-4;
// Added to a window's contrast, so that noise alone is not taken for a failed match.
const FLAT = 64 * 1e-4;

struct Sums {
  // (xx, xy, yy)
  tensor: vec3f,
  pull: vec2f,
  // Of the error's squares, of the picture, and of the picture's squares.
  moments: vec3f,
}

// A row of a window is the two columns of a matrix.
fn product(a: mat2x4f, b: mat2x4f) -> f32 {
  return dot(a[0], b[0]) + dot(a[1], b[1]);
}

fn reference_between(columns: Columns, y: i32, fraction: f32) -> mat2x4f {
  let row = row_start(y);
  let left = reference_at(row + columns.left);
  let right = reference_at(row + columns.right);
  let further = mat2x4f(vec4f(left.yzw, right.x), vec4f(right.yzw, reference[row + columns.last]));
  return mat2x4f(left, right) * (1 - fraction) + further * fraction;
}

fn picture_between(columns: Columns, y: i32) -> mat2x4f {
  let left = row_start(y) + columns.left;
  let right = row_start(y) + columns.right;
  return mat2x4f(picture[left.x], picture[left.y], picture[left.z], picture[left.w], picture[right.x], picture[right.y], picture[right.z], picture[right.w]);
}

fn sums_at(corner: vec2i, vector: vec2f) -> Sums {
  let whole = vec2i(floor(vector));
  let fraction = vector - floor(vector);
  let here = columns_from(corner.x);
  let there = columns_from(corner.x + whole.x);
  let first = max(corner.x - 1, 0);

  var sums: Sums;
  var above = picture_between(here, corner.y - 1);
  var own = picture_between(here, corner.y);
  var upper = reference_between(there, corner.y + whole.y, fraction.x);
  var y = corner.y;
  loop {
    let below = picture_between(here, y + 1);
    let lower = reference_between(there, y + whole.y + 1, fraction.x);
    let left = mat2x4f(vec4f(picture[row_start(y) + first], own[0].xyz), vec4f(own[0].w, own[1].xyz));
    let right = mat2x4f(vec4f(own[0].yzw, own[1].x), vec4f(own[1].yzw, picture[row_start(y) + here.last]));
    let across = 0.5 * (right - left);
    let down = 0.5 * (below - above);
    let error = upper * (1 - fraction.y) + lower * fraction.y - own;
    sums.tensor += vec3f(product(across, across), product(across, down), product(down, down));
    sums.pull += vec2f(product(across, error), product(down, error));
    sums.moments += vec3f(product(error, error), dot(own[0] + own[1], vec4f(1)), product(own, own));
    above = own;
    own = below;
    upper = lower;
    continuing {
      y++;
      break if y == corner.y + 8;
    }
  }
  return sums;
}

fn block(at: vec2i) {
  let start = guess(at);
  var vector = start.xy;
  var sums: Sums;
  var steps = params.steps;
  loop {
    sums = sums_at(vec2i(at.x, 4 * at.y) - 2, vector);
    vector -= clamp(solve(sums.tensor + vec3f(INERTIA, 0, INERTIA), sums.pull), vec2f(-1), vec2f(1));
    continuing {
      steps--;
      break if steps == 0;
    }
  }
  let error = sums.moments.x;
  let contrast = max(sums.moments.z - sums.moments.y * sums.moments.y / 64, 0);
  put_flow(at, vec4f(vector, error / (error + contrast + FLAT), start.w));
  put_firmness(at, vec4f(sums.tensor / (error + 0.1 * FLAT), 0));
}
