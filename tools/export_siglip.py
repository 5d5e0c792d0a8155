"""Writes SigLIP as a folder of ONNX files, for `retrace analyze --clip-model`.

    pip install -r tools/requirements-siglip.txt
    python tools/export_siglip.py models/siglip

The model is that of Zhai et al. (2023). transformers downloads it. Files and tensors are named as in the ONNX exports
on huggingface.co.
"""

import argparse
import shutil
import tempfile
from pathlib import Path

import numpy as np
import onnxruntime
import torch
from torch import Tensor, nn
from transformers import SiglipModel, utils

MODEL = "google/siglip-base-patch16-224"


class Pooled(nn.Module):
    """A tower that gives only its embedding."""

    def __init__(self, tower: nn.Module) -> None:
        super().__init__()
        self.tower = tower

    def forward(self, values: Tensor) -> Tensor:
        return self.tower(values).pooler_output


@torch.no_grad()
def export_tower(tower: nn.Module, port: str, examples: Tensor, path: Path) -> None:
    """Traces the tower with the first example, and checks the file against it with the second."""
    pooled = Pooled(tower).eval()
    traced, other = examples[:1], examples[1:]
    torch.onnx.export(
        pooled, (traced,), path, input_names=[port], output_names=["pooler_output"], opset_version=17, dynamo=False
    )
    (exported,) = onnxruntime.InferenceSession(path).run(None, {port: other.numpy()})
    np.testing.assert_allclose(exported, pooled(other).numpy(), atol=1e-3)


def export(source: str, folder: Path) -> None:
    """The files appear only once all are checked, and the tokenizer last, so that it marks a whole export."""
    torch.manual_seed(0)
    tokenizer = utils.hub.cached_file(source, "tokenizer.json")
    if tokenizer is None:
        raise SystemExit(f"{source} has no tokenizer.json, which Retrace needs.")
    model = SiglipModel.from_pretrained(source, attn_implementation="eager")
    config = model.config.to_dict()
    text, side = config["text_config"], config["vision_config"]["image_size"]
    tokens = torch.randint(text["vocab_size"], (2, text["max_position_embeddings"]))
    pixels = 2 * torch.rand(2, 3, side, side) - 1

    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder) as temporary:
        staging = Path(temporary)
        export_tower(model.text_model, "input_ids", tokens, staging / "text_model.onnx")
        export_tower(model.vision_model, "pixel_values", pixels, staging / "vision_model.onnx")
        shutil.copyfile(tokenizer, staging / "tokenizer.json")
        for name in ("text_model.onnx", "vision_model.onnx", "tokenizer.json"):
            (staging / name).replace(folder / name)


def main() -> None:
    parser = argparse.ArgumentParser(description="Writes SigLIP as ONNX files, for `retrace analyze --clip-model`.")
    parser.add_argument("output", type=Path, help="the folder to write")
    parser.add_argument("--model", default=MODEL, help="a name on huggingface.co, or a folder (default: %(default)s)")
    options = parser.parse_args()
    export(options.model, options.output)


if __name__ == "__main__":
    main()
