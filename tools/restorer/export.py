"""The network as the engine runs it, and the sample by which a test holds the engine to PyTorch."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from .network import INPUTS, MULTIPLE, Restorer
from .samples import CHROMA_SPAN, LUMA_SPAN, Pairs, Planes, cropped, planes_of

# Neither side is a whole number of windows.
SAMPLE_ROWS, SAMPLE_COLUMNS = 20, 72
# A change this small is always allowed. White is 1.
HARMLESS = 0.02


def leeway(mended: Tensor, residual: Tensor) -> Tensor:
    """The share of the residual to keep, from what the repair and the network each do to luma.

    The network takes a fast thing that no other picture shows for damage. Where the repair found little to mend, it
    may therefore change little.
    """

    def energy(change: Tensor) -> Tensor:
        return functional.avg_pool2d(functional.avg_pool2d(change.square(), 4), 3, 1, 1)

    allowed = energy(mended) + HARMLESS**2
    return functional.interpolate(allowed / torch.maximum(allowed, energy(residual)), scale_factor=4.0, mode="bilinear")


class Stacked(nn.Module):
    """From Y, Cb and Cr of every input, all of one size, to three residuals of that size."""

    def __init__(self, network: Restorer) -> None:
        super().__init__()
        self.network = network

    def forward(self, planes: Tensor) -> Tensor:
        rows, columns = planes.shape[2:]
        pictures = planes.reshape(-1, 3, rows, columns)
        chroma = functional.avg_pool2d(pictures[:, 1:], (1, 2))
        of_luma, of_chroma = self.network(pictures[None, :, 0], chroma[None])
        residuals = torch.cat([of_luma[:, None], functional.interpolate(of_chroma, scale_factor=(1.0, 2.0))], 1)
        return residuals * leeway(pictures[:1, :1] - pictures[1:2, :1], of_luma[:, None])


@torch.no_grad()
def residuals_of(network: Restorer, planes: Planes) -> Planes:
    """For one picture of any size, which is mirrored up to whole windows as the engine does it."""
    luma, chroma = (plane[: len(INPUTS)] for plane in planes)
    rows, columns = luma.shape[1:]
    stack = torch.cat([luma[:, None], chroma.repeat_interleave(2, -1)], 1).flatten(0, 1)
    padded = np.pad(stack.numpy(), [(0, 0), (0, -rows % MULTIPLE), (0, -columns % MULTIPLE)], "reflect")
    result = Stacked(network)(torch.from_numpy(padded)[None].to(network.free.weight.device))[0].cpu()
    return result[0, :rows, :columns], result[1:, :rows, :columns:2]


def export(network: Restorer, path: Path) -> None:
    torch.onnx.export(
        Stacked(network).eval(),
        (torch.zeros(1, 3 * len(INPUTS), MULTIPLE, 2 * MULTIPLE),),
        path,
        input_names=["planes"],
        output_names=["residuals"],
        dynamic_axes={name: {2: "rows", 3: "columns"} for name in ("planes", "residuals")},
        opset_version=17,
        dynamo=False,
    )


def write_sample(network: Restorer, pairs: list[Pairs], path: Path) -> None:
    """A corner of the pair that the network changes most there, with its result in place of the truth."""

    def corrected(pair: Pairs) -> tuple[float, Pairs]:
        corner = cropped(pair, 0, 0, SAMPLE_ROWS, SAMPLE_COLUMNS)
        luma, chroma = residuals_of(network, planes_of(corner))
        change = torch.cat([luma * LUMA_SPAN, *(chroma * CHROMA_SPAN)], 1).numpy()
        corner[-1] = np.rint(corner[0] + change).clip(0, 65535)
        return float(np.abs(change).mean()), corner

    max(map(corrected, pairs), key=lambda found: found[0])[1].astype("<u2").tofile(path)
