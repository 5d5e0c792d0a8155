"""Trains some predictors further, gently and on new samples, which undoes what they learned by heart.

Usage: python -m nnedi3.polish PHOTOGRAPHS WORK
"""

import sys
from pathlib import Path

import numpy as np

from .train_predictors import KNEES, Round, load_predictor

SEED = 5
PLAN = [(2, 2, 7000), (0, 4, 3500)]
"""`nsize`, `nns` and batches."""


def main(photographs: Path, work: Path) -> None:
    second, rng = Round(photographs, work, SEED, 1800), np.random.default_rng(SEED)
    for nsize, nns, steps in PLAN:
        polished = second.trainer(nsize).train(load_predictor(work, nsize, nns, 0), steps, 0.04, KNEES[0], 0, rng)
        second.challenge(polished, nsize, nns)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
