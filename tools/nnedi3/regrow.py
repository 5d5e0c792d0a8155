"""Grows the 32x6 net of 64 neurons again, from a narrower one of its size, which has learned more than its own parent.

Usage: python -m nnedi3.regrow PHOTOGRAPHS WORK
"""

import sys
from pathlib import Path

import numpy as np

from .predictor import WINDOWS
from .train_predictors import KNEES, Round, load_predictor

SEED = 6
NSIZE, NNS, PARENT = 2, 2, 0
BATCHES = 16_000


def main(photographs: Path, work: Path) -> None:
    third, rng = Round(photographs, work, SEED, 1800), np.random.default_rng(SEED)
    start = load_predictor(work, PARENT, NNS, 0).widened(*WINDOWS[NSIZE])
    third.challenge(third.trainer(NSIZE).train(start, BATCHES, 0.06, KNEES[0], 0, rng), NSIZE, NNS)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
