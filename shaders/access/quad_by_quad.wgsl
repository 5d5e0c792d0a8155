// Fills a block from the kernel's `quad`. Starting a thread costs an emulated GPU as much as a few loads do.
fn block(origin: vec2i) {
  for (var at = origin; at.y < min(origin.y + BLOCK.y, params.cover.y); at.y++) {
    put_result(at, quad(at));
  }
}
