// Fills a block from the kernel's `quad`. Starting a thread costs an emulated GPU as much as a few loads do.
fn block(origin: vec2i) {
  let end = min(origin.y + BLOCK.y, params.cover.y);
  let stride = params.result_stride;
  let column = origin.x >> 2;
  var y = origin.y;
  loop {
    result_quads[y * stride + column] = quad(vec2i(origin.x, y));
    continuing {
      y++;
      break if y >= end;
    }
  }
}
