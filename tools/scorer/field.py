"""One field of a tape, and the small operations that wear and faults are made of."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Floats = NDArray[np.float32]

WIDTH = 720
CHROMA_WIDTH = WIDTH // 4
BLACK, WHITE = 16, 235


@dataclass
class Field:
    """In limited-range 8-bit levels, with chroma about zero: [lines, WIDTH] and [2, lines, CHROMA_WIDTH]."""

    luma: Floats
    chroma: Floats

    @property
    def lines(self) -> int:
        return len(self.luma)

    def copy(self) -> "Field":
        return Field(self.luma.copy(), self.chroma.copy())


def between(low: float, high: float, rng: Generator) -> float:
    """Uniform in the logarithm."""
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def smoothed(samples: Floats, span: int) -> Floats:
    """A running mean along the lines."""
    if span < 2:
        return samples
    padded = np.pad(samples, [(0, 0)] * (samples.ndim - 1) + [(span // 2, span // 2)], "edge")
    width = samples.shape[-1]
    return sum((padded[..., k : k + width] for k in range(1, span)), padded[..., :width]) / np.float32(span)


@cache
def _noise_bank(streak: int) -> Floats:
    noise = smoothed(np.random.default_rng(streak).standard_normal(1 << 21, np.float32), streak)
    return noise / noise.std()


def noise(shape: tuple[int, ...], streak: int, rng: Generator) -> Floats:
    """Of unit deviation, and correlated over `streak` samples of a line. Drawing it afresh would be slow."""
    bank, count = _noise_bank(streak), int(np.prod(shape))
    start = rng.integers(len(bank) - count)
    return bank[start : start + count].reshape(shape)


def wander(count: int, span: float, rng: Generator) -> Floats:
    """A smooth random curve of about unit deviation, which turns every `span` samples."""
    knots = rng.normal(size=int(count / span) + 3)
    place = np.arange(count) / span + rng.random()
    before, ease = place.astype(int), (1 - np.cos(np.pi * (place % 1))) / 2
    return (knots[before] * (1 - ease) + knots[before + 1] * ease).astype(np.float32)


def _slid(plane: Floats, shifts: Floats, margin: str, blank: float) -> Floats:
    reach = int(np.abs(shifts).max()) + 2
    sides = [(0, 0), (reach, reach)]
    if margin == "blank":
        padded = np.pad(plane, sides, constant_values=blank)
    else:
        padded = np.pad(plane, sides, "wrap" if margin == "wrap" else "edge")
    start, part = np.divmod(reach - shifts, 1)
    windows = np.lib.stride_tricks.sliding_window_view(padded, plane.shape[1] + 1, 1)
    rows = windows[np.arange(len(plane)), start.astype(int)]
    return rows[:, :-1] + part[:, None].astype(np.float32) * np.diff(rows)


def shifted(field: Field, shifts: Floats, rng: Generator) -> Field:
    """Moves each line to the right by its own number of luma samples."""
    margin = str(rng.choice(["blank", "edge", "edge", "wrap"]))
    chroma = [_slid(plane, shifts * np.float32(CHROMA_WIDTH / WIDTH), margin, 0) for plane in field.chroma]
    return Field(_slid(field.luma, shifts, margin, BLACK), np.stack(chroma))


def add_dropout(field: Field, line: int, length: float, rng: Generator) -> None:
    """A white or dark dash, with a square end or a comet's tail."""
    left = int(rng.integers(WIDTH - 4))
    dash = field.luma[line : line + rng.choice([1, 1, 1, 2]), left : left + int(length)]
    cover = np.linspace(1, rng.choice([0, 1]), dash.shape[1]) ** 0.5 * rng.choice([1, rng.uniform(0.5, 1)])
    dash += cover * ((rng.uniform(190, 255) if rng.random() < 0.8 else BLACK) - dash)
    if rng.random() < 0.5:
        field.chroma[:, line, left // 4 : (left + int(length)) // 4] = 0
