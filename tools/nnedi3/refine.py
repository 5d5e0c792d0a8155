"""Trains some predictors further, on new samples. That undoes what they learned by heart.

Usage: python -m nnedi3.refine PHOTOGRAPHS WORK
"""

import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from .predictor import WINDOWS
from .train_predictors import KNEES, Round, load_predictor


class Course(NamedTuple):
    nsize: int
    nns: int
    batches: int
    """For each draw."""
    rates: list[float]
    """One for each draw of samples. A wide net has too many weights for a single draw."""
    squares: int
    seed: int
    """Of the first draw. Courses with one seed share their draws, and take their batches from one stream."""
    parent: int | None = None
    """A narrower window, whose net of the same size has learned more than the standing one, and is the start."""


PLAN = [
    Course(nsize=2, nns=2, batches=7_000, rates=[0.04], squares=1800, seed=5),
    Course(nsize=0, nns=4, batches=3_500, rates=[0.04], squares=1800, seed=5),
    Course(nsize=2, nns=2, batches=16_000, rates=[0.06], squares=1800, seed=6, parent=0),
    Course(nsize=2, nns=2, batches=2_500, rates=[0.04, 0.03, 0.02, 0.015, 0.01, 0.006], squares=1500, seed=7),
]


def follow(course: Course, photographs: Path, work: Path, rng: Generator) -> None:
    net = load_predictor(work, course.nsize if course.parent is None else course.parent, course.nns, 0)
    if course.parent is not None:
        net = net.widened(*WINDOWS[course.nsize])
    for index, rate in enumerate(course.rates):
        draw = Round(photographs, work, course.seed + index, course.squares)
        net = draw.trainer(course.nsize).train(net, course.batches, rate, KNEES[0], 0, rng)
    draw.challenge(net, course.nsize, course.nns)


def main(photographs: Path, work: Path) -> None:
    streams = {course.seed: np.random.default_rng(course.seed) for course in PLAN}
    for course in PLAN:
        follow(course, photographs, work, streams[course.seed])


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
