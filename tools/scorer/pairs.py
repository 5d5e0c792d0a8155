"""Makes the training examples, and stores their statistics. Usage: python -m scorer.pairs VIDEOS PHOTOGRAPHS WORK"""

import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator, default_rng
from torch import Tensor

from . import network, temporal
from .faults import damaged, difference
from .field import Field, Floats
from .overlays import changed_light
from .scenes import relit
from .shots import Material
from .wear import captured, recorded, worn

SEED = 1
# How many shots are filmed with each number of lines in a field.
SHOTS = {240: 4000, 288: 400, 120: 600, 32: 400}
TAPES_PER_SHOT = 2
# Every so many of the videos are not trained on, and give the shots for validation.
HELD_OUT, VALIDATION_SHOTS = 8, 300
GRAY_SHARE, CUT_SHARE = 0.07, 0.12
# In levels: a line that changes by more is damaged, and so is a field if its worst lines are.
VISIBLE = 4.5


@dataclass
class Example:
    field: Field
    # Which of its lines are damaged.
    lines: Tensor


def _shrunk(planes: Floats, width: int) -> Tensor:
    return torch.from_numpy(planes).float().unflatten(-1, (width, -1)).mean(-1)[None]


def _inputs(field: Field, luma_width: int, chroma_width: int) -> list[Tensor]:
    return [_shrunk(field.luma[None], luma_width), _shrunk(field.chroma, chroma_width)]


def _taped(shot: list[Field], rng: Generator) -> list[tuple[Example, Example | None]]:
    """Each field as an ordinary tape holds it, and as it is in a burst, unless the damage came out too faint to see."""
    light, deck, wear, burst, capture = rng.integers(2**32, size=5)
    fields = [relit(field, default_rng(light)) for field in shot] if rng.random() < 0.6 else shot
    # Damage comes before or after the tape's own noise.
    is_late, is_gray = rng.random() < 0.5, rng.random() < GRAY_SHARE

    def example(field: Field, errors: Floats) -> Example:
        shown = Field(field.luma, field.chroma * (not is_gray))
        return Example(captured(shown, default_rng(capture)), torch.from_numpy(errors[1:-1] > VISIBLE))

    def versions(field: Field) -> tuple[Example, Example | None]:
        tape = recorded(field, default_rng(deck))
        clean = worn(tape, default_rng(wear), rng)
        whole = clean if is_late else tape
        spoilt = damaged(whole, default_rng(burst) if rng.random() < 0.8 else rng, rng)
        errors = difference(Field(spoilt.luma, whole.chroma) if is_gray else spoilt, whole)
        is_visible = np.mean(errors > VISIBLE) > 0.02
        spoilt = spoilt if is_late else worn(spoilt, default_rng(wear), rng)
        return example(clean, np.zeros_like(errors)), example(spoilt, errors) if is_visible else None

    return [versions(fields[0]), versions(changed_light(fields[1], rng))]


def _pairs(material: Material, lines: int, shots: int, rng: Generator) -> Iterator[tuple[Example, Example]]:
    """The network treats both orders alike, so a damaged field need only follow a clean one."""
    earlier: list[Example] = []
    for _ in range(shots):
        shot = material.shot(lines, rng)
        for _ in range(TAPES_PER_SHOT):
            (before, spoilt_before), (after, spoilt_after) = _taped(shot, rng)
            yield before, after
            first = spoilt_before if spoilt_before and rng.random() < 0.6 else before
            if spoilt_after:
                yield first, spoilt_after
            if earlier and rng.random() < CUT_SHARE:
                yield earlier[rng.integers(len(earlier))], before
        earlier = [after, after, *filter(None, [spoilt_after])]


def store(pairs: Iterator[tuple[Example, Example]], path: Path) -> None:
    """The second field of each pair also trains the scorer of single fields."""
    columns: dict[str, list[Tensor]] = {"summaries": [], "pair_summaries": [], "lines": [], "first_damaged": []}
    for first, second in pairs:
        alone = network.line_statistics(*_inputs(second.field, network.LUMA_WIDTH, network.CHROMA_WIDTH))
        both = [_inputs(each.field, temporal.LUMA_WIDTH, temporal.CHROMA_WIDTH) for each in (first, second)]
        columns["summaries"].append(network.summarised(alone)[0].half())
        columns["pair_summaries"].append(network.summarised(temporal.pair_statistics(*both[0], *both[1]))[0].half())
        columns["lines"].append(second.lines)
        columns["first_damaged"].append(first.lines.any())
    torch.save({name: torch.stack(rows) for name, rows in columns.items()}, path)


def main(videos: Path, photographs: Path, work: Path) -> None:
    torch.set_num_threads(1)
    work.mkdir(exist_ok=True)
    material = Material.load(sorted(videos.iterdir()), photographs)
    held_out = Material(material.videos[::HELD_OUT], material.photographs[::HELD_OUT])
    del material.videos[::HELD_OUT], material.photographs[::HELD_OUT]
    store(_pairs(held_out, 240, VALIDATION_SHOTS, default_rng([SEED, 0])), work / "validation.pt")
    for lines, shots in SHOTS.items():
        store(_pairs(material, lines, shots, default_rng([SEED, lines])), work / f"training-{lines}.pt")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:4]))
