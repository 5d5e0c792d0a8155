"""The stored pairs: a file for each tape, so that making them can stop and go on."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

import numpy as np
from numpy.random import Generator
from scorer.scenes import load_photographs

from .samples import Pairs
from .shots import Camera, drawn, filmed
from .tapes import training_tape

SHOTS_PER_TAPE = 20
# Every so many of the photographs, or of the videos, are never trained on.
HELD_OUT = 6


@dataclass
class Material:
    """A folder of photographs or of videos, which is read only if a tape is still to be made."""

    folder: Path
    is_video: bool

    @cached_property
    def cameras(self) -> dict[str, Camera]:
        files = sorted(self.folder.iterdir()) if self.folder.is_dir() else []
        if len(files) < 2:
            raise SystemExit(
                f"{self.folder} must be a folder of two files or more, since some are held out for validation."
            )
        photographs = [] if self.is_video else load_photographs(self.folder)

        def camera(is_held_out: bool) -> Camera:
            chosen = [k for k in range(len(files)) if (k % HELD_OUT == 1) == is_held_out]
            return filmed([files[k] for k in chosen]) if self.is_video else drawn([photographs[k] for k in chosen])

        return {"training": camera(False), "validation": camera(True)}


def random_for(seed: int, purpose: str, number: int) -> Generator:
    return np.random.default_rng([seed, number, *purpose.encode()])


def kept(path: Path, make: Callable[[], Pairs]) -> Pairs:
    if not path.exists():
        unfinished = path.with_suffix(".part.npy")
        np.save(unfinished, make())
        unfinished.replace(path)
    return np.load(path, mmap_mode="r")


def stored(material: Material, part: str, count: int, work: Path, seed: int) -> list[Pairs]:
    """The pairs of so many tapes, for "training" or "validation". Those that `work` lacks are made."""

    def tape(number: int) -> Pairs:
        return training_tape(material.cameras[part], number, SHOTS_PER_TAPE, random_for(seed, part, number))

    return [pair for number in range(count) for pair in kept(work / f"{part}-{number}.npy", partial(tape, number))]
