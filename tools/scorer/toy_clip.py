"""Makes a CLIP with random weights for the tests, and what transformers and onnxruntime compute with it.

Usage: python -m scorer.toy_clip
"""

import json
from pathlib import Path

import numpy as np
import onnxruntime
import torch
from numpy.typing import NDArray
from PIL import Image
from torch import Tensor, nn
from transformers import CLIPConfig, CLIPImageProcessorPil, CLIPModel, CLIPTokenizer

FOLDER = Path(__file__).parents[2] / "src/testing/toy-clip"
SIDE, CONTEXT = 16, 77
TEXTS = [
    "a band of static across a VHS picture",
    "  It's   TORN,\tisn't it?! 1987",
    "bande magnétique abîmée, 雪 📼",
    "snow " * 90,
]
PICTURE_SIZES = [(75, 48), (30, 53), (11, 9)]


def picture(width: int, height: int) -> NDArray[np.uint8]:
    """The tests draw the same."""
    y, x, primary = np.mgrid[:height, :width, :3]
    return np.floor(128 + 60 * np.sin(x * (0.2 + 0.3 * primary) + y * 0.35) + 30 * np.cos(y * x / 97)).astype(np.uint8)


def make_tokenizer() -> CLIPTokenizer:
    """CLIP's own pipeline, with every byte and a few merges in place of its vocabulary."""
    printable = [*range(33, 127), *range(161, 173), *range(174, 256)]
    letters = [chr(code) for code in [*printable, *range(256, 512 - len(printable))]]
    merges = [("a", "n"), ("s", "t"), ("i", "c</w>"), ("an", "d</w>"), ("s", "n"), ("o", "w</w>"), ("sn", "ow</w>")]
    words = [*letters, *(f"{letter}</w>" for letter in letters), *map("".join, merges)]
    vocabulary = {word: index for index, word in enumerate([*words, "<|startoftext|>", "<|endoftext|>"])}
    return CLIPTokenizer(vocab=vocabulary, merges=merges)


def make_model(tokenizer: CLIPTokenizer) -> CLIPModel:
    tower = {"hidden_size": 8, "intermediate_size": 16, "num_hidden_layers": 1, "num_attention_heads": 2}
    ends = {"bos_token_id": tokenizer.bos_token_id, "eos_token_id": tokenizer.eos_token_id}
    config = CLIPConfig(
        text_config={**tower, **ends, "vocab_size": len(tokenizer)},
        vision_config={**tower, "image_size": SIDE, "patch_size": 4},
        projection_dim=24,
        attn_implementation="eager",
    )
    model = CLIPModel(config).eval()
    # CLIP's own start is so small that every picture would give nearly the same embedding.
    for weights in model.parameters():
        if weights.dim() > 1:
            nn.init.normal_(weights, std=0.4)
    return model


class Towers(nn.Module):
    """The towers whose inputs are named."""

    def __init__(self, model: CLIPModel, names: list[str]) -> None:
        super().__init__()
        self.model, self.names = model, names

    def forward(self, *values: Tensor) -> list[Tensor]:
        inputs = dict(zip(self.names, values, strict=True))
        pixels = inputs.pop("pixel_values", None)
        outputs = [] if pixels is None else [self.model.get_image_features(pixels).pooler_output]
        return [*outputs, self.model.get_text_features(**inputs).pooler_output] if inputs else outputs


def export(model: CLIPModel, example: dict[str, Tensor], name: str, inputs: list[str], outputs: list[str]) -> None:
    torch.onnx.export(
        Towers(model, inputs).eval(),
        tuple(example[port] for port in inputs),
        FOLDER / "onnx" / name,
        input_names=inputs,
        output_names=outputs,
        dynamic_axes={port: {1: "tokens"} for port in inputs if port != "pixel_values"},
        opset_version=17,
        dynamo=False,
    )


def rounded(values: Tensor, places: int) -> list[float]:
    return [round(value, places) for value in values.flatten().tolist()]


@torch.no_grad()
def main() -> None:
    torch.manual_seed(1)
    (FOLDER / "onnx").mkdir(parents=True, exist_ok=True)
    tokenizer = make_tokenizer()
    (FOLDER / "tokenizer.json").write_text(tokenizer.backend_tokenizer.to_str(), "utf-8")
    model = make_model(tokenizer)
    processor = CLIPImageProcessorPil(size={"shortest_edge": SIDE}, crop_size={"height": SIDE, "width": SIDE})
    pixels = processor([Image.fromarray(picture(*size)) for size in PICTURE_SIZES], return_tensors="pt").pixel_values
    batch = tokenizer(TEXTS, padding=True, truncation=True, max_length=CONTEXT, return_tensors="pt")
    result = model(pixel_values=pixels, **batch)

    example = {"pixel_values": pixels[:1], **tokenizer(TEXTS[:1], return_tensors="pt")}
    export(model, example, "model.onnx", list(example), ["image_embeds", "text_embeds"])
    export(model, example, "vision_model.onnx", ["pixel_values"], ["image_embeds"])
    export(model, example, "text_model.onnx", ["input_ids"], ["text_embeds"])
    session = onnxruntime.InferenceSession(FOLDER / "onnx/model.onnx")
    exported = session.run(None, {port: value.numpy() for port, value in example.items()})
    for found, wanted in zip(exported, (result.image_embeds, result.text_embeds), strict=True):
        np.testing.assert_allclose(found[0] / np.linalg.norm(found), wanted[0], atol=1e-5)

    scores = result.image_embeds @ nn.functional.normalize(result.text_embeds.mean(0), dim=0)
    texts = zip(TEXTS, batch.input_ids, batch.attention_mask, result.text_embeds, strict=True)
    pictures = zip(PICTURE_SIZES, pixels, result.image_embeds, rounded(scores, 5), strict=True)
    expected = {
        "texts": [
            {"text": text, "tokens": tokens[mask == 1].tolist(), "embedding": rounded(embedding, 5)}
            for text, tokens, mask, embedding in texts
        ],
        "pictures": [
            {"size": size, "pixels": rounded(square, 4), "embedding": rounded(embedding, 5), "score": score}
            for size, square, embedding, score in pictures
        ],
    }
    (FOLDER / "expected.json").write_text(json.dumps(expected, separators=(",", ":")))


if __name__ == "__main__":
    main()
