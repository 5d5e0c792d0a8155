"""How a pair's samples are stored, and how far a picture is from the truth."""

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

# [the inputs and then the truth, line, luma and then Cb and Cr side by side], in 256ths of an 8-bit level.
Pairs = NDArray[np.uint16]
# Luma as [..., picture, line, column], and chroma as [..., picture, 2, line, column].
Planes = tuple[Tensor, Tensor]

LUMA_SPAN, CHROMA_SPAN = 219 * 256, 224 * 256
# Of luma and of chroma, in a loss or a score.
IMPORTANCE = torch.tensor([0.75, 0.25])


def cropped(pair: Pairs, top: int, left: int, rows: int, columns: int) -> Pairs:
    width = pair.shape[-1] // 2
    spans = [(left, columns), (width + left // 2, columns // 2), (3 * width // 2 + left // 2, columns // 2)]
    return np.concatenate([pair[:, top : top + rows, start : start + length] for start, length in spans], -1)


def planes_of(pair: Pairs) -> Planes:
    """In the engine's units, but for an offset, which the network does not see."""
    luma, chroma = torch.from_numpy(pair.astype(np.float32)).chunk(2, -1)
    return luma / LUMA_SPAN, chroma.unflatten(-1, (2, -1)).transpose(1, 2) / CHROMA_SPAN


def errors_of(planes: Planes, residuals: Planes | tuple[int, int] = (0, 0)) -> Tensor:
    """[..., 2]: the mean square by which the first picture, with its residual, misses the last, in luma and chroma."""
    luma, chroma = planes
    in_luma = luma.select(-3, 0) + residuals[0] - luma.select(-3, -1)
    in_chroma = chroma.select(-4, 0) + residuals[1] - chroma.select(-4, -1)
    return torch.stack([in_luma.square().mean((-1, -2)), in_chroma.square().mean((-1, -2, -3))], -1)


def psnr(errors: Tensor) -> float:
    peaks = 255 * 256 / torch.tensor([LUMA_SPAN, CHROMA_SPAN])
    return float(10 * (peaks**2 / errors).log10() @ IMPORTANCE)
