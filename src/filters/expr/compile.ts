import operatorsWgsl from '#shaders/expr/operators.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';
import { OPERATORS, PLACES } from './operators.ts';
import { operandsOf, rewrite, sampleOf, type Term, termsOf } from './term.ts';

/** WebGPU promises a shader eight storage buffers, and one is the output. */
const MOST_INPUTS = 7;

function readSample(input: string, { dx, dy, clamped }: Term & { kind: 'sample' }): string {
  const row = clamped ? `fold_repeat(at.y + ${dy}, params.cover.y)` : `at.y + ${dy}`;
  if (dx === 0) return `${input}(vec2i(at.x, ${row}))`;
  const columns = `at.x + ${dx} + LANES`;
  return `${input}_gather(${clamped ? `clamp(${columns}, vec4i(0), vec4i(params.cover.x - 1))` : columns}, ${row})`;
}

function lookUp(input: string, column: string, row: string): string {
  const place = (lane: string): string =>
    `clamp(vec2i(round(vec2f(${column}.${lane}, ${row}.${lane}))), vec2i(0), params.cover - 1)`;
  return `vec4f(${['x', 'y', 'z', 'w'].map((lane) => `${input}_sample(${place(lane)})`).join(', ')})`;
}

/** One dispatch. Every number is a uniform, so that changing one compiles nothing and no constant can overflow in WGSL. */
function dispatch(root: Term, like: Channel): Channel {
  const inputs = new Map<string, { name: string; channel: Channel }>();
  const numbers: number[] = [];
  const [lines, names] = [new Map<string, string>(), new Map<Term, string>()];

  function inputName(channel: Channel): string {
    const input = inputs.get(channel.key) ?? { name: `input${inputs.size}`, channel };
    inputs.set(channel.key, input);
    return input.name;
  }

  function wgslOf(term: Term): string {
    const [a, b, c] = operandsOf(term).map((operand) => names.get(operand) ?? '');
    switch (term.kind) {
      case 'number': {
        const index = numbers.push(term.value) - 1;
        return `vec4f(params.numbers[${index >> 2}][${index & 3}])`;
      }
      case 'place':
        return PLACES[term.place];
      case 'sample':
        return readSample(inputName(term.channel), term);
      case 'lookup':
        return lookUp(inputName(term.channel), a, b);
      case 'operation':
        return OPERATORS[term.operator](a, b, c);
    }
  }

  // Terms with the same code share a line, so each sample is read once.
  for (const term of termsOf(root)) {
    const code = wgslOf(term);
    const name = lines.get(code) ?? `t${lines.size}`;
    lines.set(code, name);
    names.set(term, name);
  }
  const body = [...lines].map(([code, name]) => `let ${name} = ${code};\n`).join('');
  const bound = [...inputs.values()];
  const kernel = defineKernel({
    name: 'expr',
    wgsl: `${operatorsWgsl}\nfn quad(at: vec2i) -> vec4f {\n${body}return ${names.get(root) ?? ''};\n}`,
    inputs: Object.fromEntries(bound.map(({ name }) => [name, 'mirror' as const])),
    uniforms: { numbers: `array<vec4f, ${(numbers.length >> 2) + 1}>` },
    cost: lines.size / 30,
  });
  const channels = Object.fromEntries(bound.map(({ name, channel }) => [name, channel]));
  return compute(kernel, channels, { numbers }, { size: like, length: like.length });
}

/** The term's value, with the size and length of `like`. Branches that read too many channels are computed apart. */
export function compile(root: Term, like: Channel): Channel {
  const reads = new Map<Term, ReadonlySet<string>>();
  const channelsUnder = (term: Term): ReadonlySet<string> => {
    const own = 'channel' in term ? [term.channel.key] : [];
    return reads.get(term) ?? new Set([...own, ...operandsOf(term).flatMap((operand) => [...channelsUnder(operand)])]);
  };
  const apart = (operand: Term): Term =>
    channelsUnder(operand).size > 1 ? sampleOf(dispatch(operand, like)) : operand;

  const fitted = rewrite(root, (term) => {
    const isTooWide = 'operands' in term && channelsUnder(term).size > MOST_INPUTS;
    const narrow = isTooWide ? { ...term, operands: term.operands.map(apart) } : term;
    reads.set(narrow, channelsUnder(narrow));
    return narrow;
  });
  return dispatch(fitted, like);
}
