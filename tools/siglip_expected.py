"""Writes what transformers computes with SigLIP, for `npm run test:models`.

Usage: python tools/siglip_expected.py OUTPUT.json < PROMPTS.json
The prompts are {"damage": [...], "clean": [...]}.
"""

import json
import sys
from pathlib import Path

import numpy as np
import torch
from export_siglip import MODEL
from numpy.typing import NDArray
from PIL import Image
from torch.nn.functional import normalize
from transformers import SiglipImageProcessorPil, SiglipModel, SiglipTokenizer

TEXTS = [
    "a band of static across a VHS picture",
    "  It's   TORN,\tisn't it?! <black/white> 1987",
    "bande magnétique abîmée, 雪雪 📼",
    "snow " * 90,
]
PICTURE_SIZES = [(720, 480), (180, 320)]


def picture(width: int, height: int) -> NDArray[np.uint8]:
    """The tests draw the same."""
    y, x, primary = np.mgrid[:height, :width, :3]
    return np.floor(128 + 60 * np.sin(x * (0.2 + 0.3 * primary) + y * 0.35) + 30 * np.cos(y * x / 97)).astype(np.uint8)


@torch.no_grad()
def main(output: Path, prompts: dict[str, list[str]]) -> None:
    model, tokenizer = SiglipModel.from_pretrained(MODEL), SiglipTokenizer.from_pretrained(MODEL)
    processor = SiglipImageProcessorPil.from_pretrained(MODEL)

    def tokenize(texts: list[str]) -> torch.Tensor:
        return tokenizer(texts, padding="max_length", truncation=True, return_tensors="pt").input_ids

    def embed(texts: list[str]) -> torch.Tensor:
        return normalize(model.get_text_features(tokenize(texts)).pooler_output)

    pixels = processor([Image.fromarray(picture(*size)) for size in PICTURE_SIZES], return_tensors="pt").pixel_values
    embeddings = normalize(model.get_image_features(pixels).pooler_output)
    damage, clean = (normalize(embed(prompts[kind]).mean(0), dim=0) for kind in ("damage", "clean"))
    texts = zip(TEXTS, tokenize(TEXTS).tolist(), embed(TEXTS).tolist(), strict=True)
    scores = embeddings @ damage - embeddings @ clean
    pictures = zip(PICTURE_SIZES, pixels.flatten(1).tolist(), embeddings.tolist(), scores.tolist(), strict=True)
    expected = {
        "texts": [{"text": text, "tokens": tokens, "embedding": embedding} for text, tokens, embedding in texts],
        "pictures": [
            {"size": size, "pixels": square, "embedding": embedding, "score": score}
            for size, square, embedding, score in pictures
        ],
    }
    partial = output.with_suffix(".part")
    partial.write_text(json.dumps(expected))
    partial.replace(output)


if __name__ == "__main__":
    main(Path(sys.argv[1]), json.load(sys.stdin))
