"""Makes the training pairs, and stores their line statistics. Usage: python -m scorer.pairs PHOTOGRAPHS WORK"""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator
from PIL import Image

from . import network
from .faults import damaged, difference
from .field import Field, Floats
from .scenes import load_photographs, relit, scene
from .wear import captured, recorded, worn

SEED = 1
# How many scenes are drawn with each number of lines in a field.
SCENES = {240: 1900, 288: 200, 120: 400, 32: 400}
PAIRS_PER_SCENE = 3
GRAY_SHARE = 0.07
# In levels: a line that changes by more is damaged, and so is a field if its worst lines are.
VISIBLE = 6

Example = tuple[Field, Floats]


def is_visible(errors: Floats) -> bool:
    return bool(np.mean(errors > VISIBLE) > 0.02)


def _shrunk(planes: Floats, width: int) -> torch.Tensor:
    return torch.from_numpy(planes).float().unflatten(-1, (width, -1)).mean(-1)[None]


def store(examples: Iterable[Example], path: Path, rng: Generator) -> None:
    """An example is a field, and how far damage has changed each of its lines."""
    summaries, lines = [], []
    for example, errors in examples:
        field = captured(example, rng)
        luma, chroma = _shrunk(field.luma[None], network.LUMA_WIDTH), _shrunk(field.chroma, network.CHROMA_WIDTH)
        summaries.append(network.summarised(network.line_statistics(luma, chroma)).half())
        lines.append(torch.from_numpy(errors[1:-1] > VISIBLE))
    torch.save({"summaries": torch.cat(summaries), "lines": torch.stack(lines)}, path)


def _pairs(photographs: list[list[Image.Image]], lines: int, count: int, rng: Generator) -> Iterator[Example]:
    for _ in range(count):
        original = scene(photographs, lines, rng)
        for _ in range(PAIRS_PER_SCENE):
            tape = recorded(relit(original, rng), rng)
            # Damage comes before or after the tape's own noise.
            is_late = rng.random() < 0.5
            clean = worn(tape, rng)
            spoilt, errors = damaged(clean if is_late else tape, rng)
            spoilt = spoilt if is_late else worn(spoilt, rng)
            if rng.random() < GRAY_SHARE:
                spoilt, _ = damaged(clean, rng)
                clean.chroma[:], spoilt.chroma[:] = 0, 0
                errors = difference(spoilt, clean)
            yield clean, np.zeros_like(errors)
            if is_visible(errors):
                yield spoilt, errors


def main(photographs: Path, work: Path) -> None:
    torch.set_num_threads(1)
    work.mkdir(exist_ok=True)
    pyramids = load_photographs(photographs)
    for lines, count in SCENES.items():
        rng = np.random.default_rng([SEED, lines])
        store(_pairs(pyramids, lines, count, rng), work / f"drawn-{lines}.pt", rng)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
