// One thread for each block. A workgroup is wider than it is tall, so that neighbouring threads read neighbouring memory.
@compute @workgroup_size(WORKGROUP.x, WORKGROUP.y)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let at = vec2i(thread.xy) * BLOCK;
  if all(at < params.cover) {
    block(at);
  }
}
