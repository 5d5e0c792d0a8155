"""Trains the 32x6 net of 64 neurons on one fresh draw after another. It has too many weights for a single draw.

Usage: python -m nnedi3.refresh PHOTOGRAPHS WORK
"""

import sys
from pathlib import Path

import numpy as np

from .regrow import NNS, NSIZE
from .train_predictors import KNEES, Round, load_predictor

SEED = 7
RATES = [0.04, 0.03, 0.02, 0.015, 0.01, 0.006]
BATCHES = 2500


def main(photographs: Path, work: Path) -> None:
    net, rng = load_predictor(work, NSIZE, NNS, 0), np.random.default_rng(SEED)
    for index, rate in enumerate(RATES):
        draw = Round(photographs, work, SEED + index, 1500)
        net = draw.trainer(NSIZE).train(net, BATCHES, rate, KNEES[0], 0, rng)
    draw.challenge(net, NSIZE, NNS)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
