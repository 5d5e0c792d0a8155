// Fills a block from the kernel's `quad`. Starting a thread costs an emulated GPU as much as a few loads do.
fn block(origin: vec2i) {
  var at = origin;
  loop {
    put_result(at, quad(at));
    continuing {
      at.y++;
      break if at.y >= min(origin.y + BLOCK.y, params.cover.y);
    }
  }
}
