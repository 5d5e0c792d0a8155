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


class Round:
    """Training on one draw of samples."""

    def __init__(self, photographs: Path, work: Path, seed: int, count: int) -> None:
        photos, rng = load_photographs(photographs), np.random.default_rng(seed)
        self.work = work
        self.samples = draw_samples(pictures(photos, count, rng), 1700, rng)
        self.unseen = draw_samples(pictures(photos, 400, rng), 250, rng)

    def trainer(self, nsize: int) -> Trainer:
        width, height = WINDOWS[nsize]
        return Trainer(self.samples, width, height, POOL_FLOATS // (width * height))

    def keep_best(self, nets: list[Predictor], nsize: int, nns: int, etype: int) -> Predictor:
        """The next smaller net is always in the running, so that more neurons are never worse."""
        if nns:
            nets = [*nets, load_predictor(self.work, nsize, nns - 1, etype).split()]
        losses = [loss(net, self.unseen, KNEES[etype]) for net in nets]
        best = nets[int(np.argmin(losses))]
        np.save(predictor_path(self.work, nsize, nns, etype), best.layers)
        print(nsize, nns, etype, np.round(losses, 3), f"{time.process_time():.0f} s", flush=True)
        return best

    def challenge(self, net: Predictor, nsize: int, nns: int) -> None:
        """Lets `net` replace the standing one, and the larger ones of its window, wherever it is better."""
        for larger in range(nns, 5):
            for etype in range(2):
                standing = load_predictor(self.work, nsize, larger, etype)
                self.keep_best([standing, net] if larger == nns else [standing], nsize, larger, etype)


def main(photographs: Path, work: Path) -> None:
    first = Round(photographs, work, SEED, 3000)
    work.mkdir(exist_ok=True)
    for nsize, parent, batches in PLAN:
        trainer = first.trainer(nsize)
        for nns, steps in enumerate(batches):
            rng = np.random.default_rng([SEED, nsize, nns])
            if nns:
                start, jitter = load_predictor(work, nsize, nns - 1, 0).split(), 0.3
            elif parent is None:
                start, jitter = Predictor.cubic(*WINDOWS[nsize], 16), 1.0
            else:
                start, jitter = load_predictor(work, parent, 0, 0).widened(*WINDOWS[nsize]), 0.0
            net = first.keep_best([trainer.train(start, steps, 0.2, KNEES[0], jitter, rng)], nsize, nns, 0)
            first.keep_best([trainer.train(net, SQUARED_BATCHES, 0.02, KNEES[1], 0, rng), net], nsize, nns, 1)
        del trainer


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
