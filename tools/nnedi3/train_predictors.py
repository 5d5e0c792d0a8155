"""Trains every predictor. Usage: python -m nnedi3.train_predictors PHOTOGRAPHS WORK"""

import sys
import time
from pathlib import Path

import numpy as np

from .pictures import load_photographs, pictures
from .predictor import WINDOWS, Predictor, Trainer
from .samples import Samples, draw_samples

SEED = 3
PLAN: list[tuple[int, int | None, list[int]]] = [
    (4, None, [20_000, 12_000, 8_000, 6_000, 5_000]),
    (0, 4, [10_000, 10_000, 10_000, 12_000, 20_000]),
    (5, 4, [8_000, 6_000, 5_000, 4_000, 3_000]),
    (1, 0, [10_000, 25_000, 6_000, 4_000, 3_000]),
    (6, 5, [10_000, 20_000, 4_000, 3_000, 2_000]),
    (2, 1, [8_000, 10_000, 16_000, 2_500, 2_000]),
    (3, 2, [5_000, 5_000, 4_000, 2_000, 1_500]),
]
"""A window, the window that it grows from, and the batches for each `nns`."""
SQUARED_BATCHES = 600
KNEES = [2.0, 30.0]
"""By `etype`: the error, in a picture's unit, from which the loss is absolute and not squared."""
POOL_FLOATS = 600_000_000


def predictor_path(work: Path, nsize: int, nns: int, etype: int) -> Path:
    return work / f"predictor-{nsize}-{nns}-{etype}.npy"


def load_predictor(work: Path, nsize: int, nns: int, etype: int) -> Predictor:
    return Predictor(*WINDOWS[nsize], np.load(predictor_path(work, nsize, nns, etype)))


def loss(net: Predictor, samples: Samples, knee: float) -> float:
    """In decibels; for small errors, 0 is the cubic's."""
    charbonnier = 2 * knee**2 * (np.sqrt(1 + (net.errors(samples) / knee) ** 2) - 1)
    return float(10 * np.log10(np.mean(samples.weight * charbonnier)))


def main(photographs: Path, work: Path) -> None:
    photos, rng = load_photographs(photographs), np.random.default_rng(SEED)
    samples = draw_samples(pictures(photos, 3000, rng), 1700, rng)
    unseen = draw_samples(pictures(photos, 400, rng), 250, rng)
    work.mkdir(exist_ok=True)

    def keep_best(nets: list[Predictor], nsize: int, nns: int, etype: int) -> Predictor:
        losses = [loss(net, unseen, KNEES[etype]) for net in nets]
        best = nets[int(np.argmin(losses))]
        np.save(predictor_path(work, nsize, nns, etype), best.layers)
        print(nsize, nns, etype, np.round(losses, 3), f"{time.process_time():.0f} s", flush=True)
        return best

    for nsize, parent, batches in PLAN:
        width, height = WINDOWS[nsize]
        trainer = Trainer(samples, width, height, POOL_FLOATS // (width * height))
        for nns, steps in enumerate(batches):
            rng = np.random.default_rng([SEED, nsize, nns])
            # The smaller net stays in the running, so that more neurons are never worse.
            smaller = [[load_predictor(work, nsize, nns - 1, e).split()] if nns else [] for e in (0, 1)]
            if nns:
                start, jitter = smaller[0][0], 0.3
            elif parent is None:
                start, jitter = Predictor.cubic(width, height, 16), 1.0
            else:
                start, jitter = load_predictor(work, parent, 0, 0).widened(width, height), 0.0
            net = trainer.train(start, steps, 0.2, KNEES[0], jitter, rng)
            net = keep_best([net, *smaller[0]], nsize, nns, 0)
            squared = trainer.train(net, SQUARED_BATCHES, 0.02, KNEES[1], 0, rng)
            keep_best([squared, net, *smaller[1]], nsize, nns, 1)
        del trainer


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
