// Gives one plane of colour the detail that luma lost by the smear, in the proportion that the blocks around show.

// Luma that varies by less than an 8-bit level tells nothing of the colour.
const FLAT = 1.0 / (219 * 219);

// The products of a row of three blocks: with this plane's colour, and of luma with itself.
fn products(at: vec2i, y: i32) -> mat2x3f {
  let width = params.moments_size.x;
  let row = mat3x4f(moments(block_beside(at, vec2i(-1, y), width)), moments(block_beside(at, vec2i(0, y), width)), moments(block_beside(at, vec2i(1, y), width)));
  return mat2x3f(params.lane * row, transpose(row)[2]);
}

fn put_row(at: vec2i, together: vec4f, energy: vec4f) {
  let ratio = together / (energy + FLAT);
  let own = colour(at);
  let smeared = soft(at);
  // Colour edges that luma does not explain are sharpened by themselves.
  let unexplained = own - soft_colour(at) - ratio * (smeared - softer(at));
  put_result(at, own + params.guided * ratio * (luma(at) - smeared) + params.plain * unexplained);
}

fn block(at: vec2i) {
  let above = products(at, -1);
  let level = products(at, 0);
  let below = products(at, 1);
  let together = spread(mat3x3f(above[0], level[0], below[0]));
  let energy = spread(mat3x3f(above[1], level[1], below[1]));
  put_row(at, together[0], energy[0]);
  put_row(at + vec2i(0, 1), together[1], energy[1]);
  put_row(at + vec2i(0, 2), together[2], energy[2]);
  put_row(at + vec2i(0, 3), together[3], energy[3]);
}
