"""Windows of one field, each with the samples of the other field that lie at its centre."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.random import Generator
from numpy.typing import NDArray

from .pictures import Floats

WIDEST, TALLEST = 48, 6
CENTRE = WIDEST // 2 - 1
CUBIC = np.array([-3, 19, 19, -3], np.float32) / 32


@dataclass(frozen=True)
class Samples:
    windows: NDArray[np.uint8]
    """The largest window, [sample, row, column]. The others are cut from it."""
    truth: Floats
    unit: Floats
    """The cubic's RMS error on the sample's picture. In this unit, soft pictures count too."""
    weight: Floats
    """Undoes the bias with which the sample was drawn."""

    def cut(self, width: int, height: int, rows: slice = slice(None)) -> Floats:
        left, top = (WIDEST - width) // 2, (TALLEST - height) // 2
        part = self.windows[rows, top : top + height, left : left + width]
        return part.astype(np.float32).reshape(-1, width * height)


def draw_samples(pictures: Iterable[Floats], each: int, rng: Generator) -> Samples:
    """About `each` samples of a picture, mostly from where there is something to learn."""
    parts = [_draw(_flipped(picture, rng), each, rng) for picture in pictures]
    order = rng.permutation(sum(len(part.truth) for part in parts))
    weight = np.concatenate([part.weight for part in parts])[order]
    return Samples(
        np.concatenate([part.windows for part in parts])[order],
        np.concatenate([part.truth for part in parts])[order],
        np.concatenate([part.unit for part in parts])[order],
        weight / weight.mean(),
    )


def _flipped(picture: Floats, rng: Generator) -> Floats:
    flipped = picture[:: rng.choice([-1, 1]), :: rng.choice([-1, 1])]
    return 255 - flipped if rng.random() < 0.25 else flipped


def _draw(picture: Floats, count: int, rng: Generator) -> Samples:
    spans = sliding_window_view(picture.astype(np.uint8), (2 * TALLEST - 1, WIDEST))
    windows, truth = spans[:, :, ::2], spans[:, :, TALLEST - 1, CENTRE].astype(np.float32)
    column = [windows[:, :, row, CENTRE].astype(np.float32) for row in range(1, 5)]
    error = truth - np.tensordot(CUBIC, column, 1)
    unit = np.sqrt(np.mean(error**2) + 0.15)

    contrast = _spread(np.abs(column[0] - column[3]) + np.abs(column[1] - column[2])) / unit
    interest = np.sqrt((contrast + 1) * (_spread(np.abs(error)) / unit + 0.2))
    chance = np.minimum(interest * (count / 2 / interest.size), 1)
    drawn = rng.random(chance.shape) < chance
    weight = (1 / chance[drawn]).astype(np.float32)
    return Samples(windows[drawn], truth[drawn], np.full_like(weight, unit), weight)


def _spread(values: Floats) -> Floats:
    padded = np.pad(values, 1, "edge")
    rows = padded[:-2] + padded[1:-1] + padded[2:]
    return (rows[:, :-2] + rows[:, 1:-1] + rows[:, 2:]) / np.float32(9)
