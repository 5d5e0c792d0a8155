// ROUNDS times sixteen multiply-adds for each sample, in four chains that do not wait for each other.

fn advanced(chains: mat4x4f, factor: vec4f) -> mat4x4f {
  return mat4x4f(chains[0] * factor + factor, chains[1] * factor + factor, chains[2] * factor + factor, chains[3] * factor + factor);
}

fn quad(at: vec2i) -> vec4f {
  let factor = source(at);
  var chains = mat4x4f(factor + 1, factor + 2, factor + 3, factor + 4);
  var round = 0;
  loop {
    chains = advanced(advanced(advanced(advanced(chains, factor), factor), factor), factor);
    continuing {
      round++;
      break if round == ROUNDS;
    }
  }
  return chains * vec4f(1);
}
