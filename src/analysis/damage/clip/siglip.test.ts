// What needs no weights. `npm run test:models` holds the real SigLIP to transformers.
import { expect, test } from 'vitest';
import { CLIP, SIGLIP } from './family.ts';
import { readTokenizer } from './tokens.ts';
import { missingTower, Tower } from './towers.ts';

const PIECES = ['<pad>', '</s>', '<unk>', '<s>', '▁', '▁snow', '▁white', 'white', '<0xC3>', '<0xA9>'];
const [END, SPACE, SNOW, WHITE] = ['</s>', '▁', '▁snow', '▁white'].map((piece) => PIECES.indexOf(piece));

/** A SentencePiece tokenizer that puts `start` before a prompt, and the end token after it. */
function unigram(start = []) {
  const special = (id) => ({ SpecialToken: { id, type_id: 0 } });
  const single = [...start.map(special), { Sequence: { id: 'A', type_id: 0 } }, special('</s>')];
  const file = {
    added_tokens: PIECES.slice(0, 4).map((content, id) => ({ id, content, special: true })),
    normalizer: { type: 'Lowercase' },
    pre_tokenizer: { type: 'Metaspace', replacement: '▁', prepend_scheme: 'always' },
    post_processor: { type: 'TemplateProcessing', single, pair: single },
    decoder: null,
    model: { type: 'Unigram', unk_id: 2, vocab: PIECES.map((piece) => [piece, -1]), byte_fallback: true },
  };
  return readTokenizer('tokenizer.json', new TextEncoder().encode(JSON.stringify(file)));
}

const padded = (...tokens) => [...tokens, ...new Array(64 - tokens.length).fill(END)];

test('knows SigLIP by its tokenizer, and a multilingual CLIP by its start token', () => {
  expect(unigram().family).toBe(SIGLIP);
  expect(unigram(['<s>']).family).toBe(CLIP);
  expect(unigram(['<s>']).tokenize('snow')).toEqual([PIECES.indexOf('<s>'), SNOW, END]);
});

test('pads a prompt to 64 tokens with the end token, or to what the tower takes', () => {
  expect(unigram().tokenize('White snow')).toEqual(padded(WHITE, SNOW));
  expect(unigram().tokenize('snow', 4)).toEqual([SNOW, END, END, END]);
});

test('cuts a long prompt to 64 tokens, and keeps the end token', () => {
  expect(unigram().tokenize('snow '.repeat(90))).toEqual(padded(...new Array(63).fill(SNOW)));
});

test('drops slashes and angle brackets, and spells unknown characters in bytes', () => {
  expect(unigram().tokenize('<snow/white> é')).toEqual(padded(SNOW, PIECES.indexOf('white'), SPACE, 8, 9));
});

/** Has the ports of an export on huggingface.co, and keeps what it is asked. */
function stubModel(inputs, outputs) {
  const portsOf = (names) => new Map(names.map((name) => [name, { shape: [undefined, undefined] }]));
  const calls = [];
  const run = async (...call) => {
    calls.push(call);
    return [{ data: Float32Array.of(3, 4) }];
  };
  return { inputs: portsOf(inputs), outputs: portsOf(outputs), run, calls };
}

test("reads SigLIP's pooler_output and masks none of its padding", async () => {
  const model = stubModel(['input_ids', 'attention_mask'], ['last_hidden_state', 'pooler_output']);
  const embedding = await Tower.find(model, 'text', SIGLIP).embedText(unigram().tokenize('snow'));
  const [[{ input_ids, attention_mask }, outputs]] = model.calls;
  expect([embedding, outputs]).toEqual([Float32Array.of(0.6, 0.8), ['pooler_output']]);
  expect(Array.from(input_ids.data, Number)).toEqual(padded(SNOW));
  expect(Array.from(attention_mask.data, Number)).toEqual(new Array(64).fill(1));
});

test("takes neither the other tower's pooler_output, nor CLIP's", () => {
  const model = stubModel(['pixel_values'], ['last_hidden_state', 'pooler_output']);
  expect(Tower.find(model, 'image', SIGLIP)).toBeDefined();
  expect(Tower.find(model, 'text', SIGLIP)).toBeUndefined();
  expect(Tower.find(model, 'image', CLIP)).toBeUndefined();
  expect(missingTower('text', SIGLIP, ['a.onnx']).message).toBe(
    "SigLIP's text tower, which takes input_ids and gives text_embeds or pooler_output, is not in a.onnx.",
  );
});
