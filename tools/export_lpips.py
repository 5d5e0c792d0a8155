"""Writes LPIPS as an ONNX file, for `retrace compare --lpips`.

    pip install -r tools/requirements-lpips.txt
    python tools/export_lpips.py lpips.onnx

The model is that of the lpips package (Zhang et al., 2018). torchvision downloads the backbone's weights.
"""

import argparse
from pathlib import Path

import lpips
import numpy as np
import onnxruntime
import torch

INPUTS = ["picture", "reference"]


def published(net: str) -> torch.nn.Module:
    """The package's own weights are in a format that torch now reads only on request, so they are loaded here."""
    model = lpips.LPIPS(net=net, pretrained=False, verbose=False)
    weights = Path(lpips.__file__).parent / "weights" / "v0.1" / f"{net}.pth"
    model.load_state_dict(torch.load(weights, map_location="cpu", weights_only=False), strict=False)
    return model


def pair(height: int, width: int) -> tuple[torch.Tensor, torch.Tensor]:
    """Noise from -1 to 1, and a noisier copy."""
    reference = 2 * torch.rand(1, 3, height, width) - 1
    return (reference + 0.3 * torch.randn_like(reference)).clamp(-1, 1), reference


def export(model: torch.nn.Module, path: Path) -> None:
    """Writes the model, and checks the file against it at another size than it was traced at."""
    torch.manual_seed(0)
    torch.onnx.export(
        model,
        pair(64, 64),
        path,
        input_names=INPUTS,
        output_names=["lpips"],
        dynamic_axes={name: {2: "height", 3: "width"} for name in INPUTS},
        opset_version=17,
        dynamo=False,
    )
    pictures = pair(75, 98)
    feeds = {name: picture.numpy() for name, picture in zip(INPUTS, pictures, strict=True)}
    (exported,) = onnxruntime.InferenceSession(path).run(None, feeds)
    np.testing.assert_allclose(exported, model(*pictures).detach().numpy(), atol=1e-5)


def main() -> None:
    parser = argparse.ArgumentParser(description="Writes LPIPS as an ONNX file, for `retrace compare --lpips`.")
    parser.add_argument("output", type=Path, help="the .onnx file to write")
    parser.add_argument("--net", choices=["alex", "vgg", "squeeze"], default="alex", help="the backbone")
    options = parser.parse_args()
    export(published(options.net), options.output)


if __name__ == "__main__":
    main()
