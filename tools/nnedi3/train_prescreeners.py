"""Trains the prescreeners, after the predictors.

Usage: python -m nnedi3.train_prescreeners PHOTOGRAPHS WORK
"""

import sys
import time
from pathlib import Path

import numpy as np
from numpy.random import Generator

from .pictures import Floats, load_photographs, pictures
from .prescreener import Prescreener, train_prescreener
from .samples import CENTRE, CUBIC, Samples, draw_samples
from .train_predictors import load_predictor

SEED = 4
SHARES = {1: 0.35, 2: 0.18, 3: 0.28, 4: 0.45}
"""By `pscrn`: the share of the training pictures' samples that goes to the predictor."""
STARTS, BATCHES = 5, 4000


def prescreener_path(work: Path, pscrn: int) -> Path:
    return work / f"prescreener-{pscrn}.npz"


def load_prescreener(work: Path, pscrn: int) -> Prescreener:
    return Prescreener(list(np.load(prescreener_path(work, pscrn)).values()))


def _train(samples: Samples, gain: Floats, pscrn: int, rng: Generator) -> tuple[Prescreener, float]:
    """The best of several starts, and the share of the predictor's gain that it keeps."""
    count, (lanes, width, lead) = len(gain), (1, 12, 5) if pscrn == 1 else (4, 16, 6)
    # A window that judges four samples learns from one of them at a time.
    index = np.arange(count)
    lane = index % lanes
    windows = np.empty((count, 4, width), np.float32)
    for at in range(lanes):
        left = CENTRE - lead - at
        windows[at::lanes] = samples.windows[at::lanes, 1:5, left : left + width]
    flat = windows.reshape(count, -1)
    known = (lane == np.arange(lanes)[:, None]) * samples.weight

    def threshold(values: Floats) -> float:
        rank = 1 - SHARES[pscrn]
        return float(np.quantile(values, rank, weights=samples.weight, method="inverted_cdf"))

    def attempt() -> tuple[Prescreener, float]:
        net = train_prescreener(flat, known * gain, known * threshold(gain), BATCHES, rng)
        need = net.need(flat)[lane, index]
        margin = threshold(need)
        return net.stricter(margin), float(np.average(need > margin, weights=samples.weight * gain))

    return max((attempt() for _ in range(STARTS)), key=lambda outcome: outcome[1])


def main(photographs: Path, work: Path) -> None:
    rng = np.random.default_rng(SEED)
    samples = draw_samples(pictures(load_photographs(photographs), 800, rng), 700, rng)
    cubic: Floats = np.dot(samples.windows[:, 1:5, CENTRE], CUBIC)
    # If the predictor is right on average, this is what it saves, without the noise of the truth.
    gain = (load_predictor(work, 0, 2, 0).errors(samples) - (cubic - samples.truth) / samples.unit) ** 2
    for pscrn in SHARES:
        net, kept = _train(samples, gain, pscrn, rng)
        np.savez(prescreener_path(work, pscrn), *net.layers)
        print(f"pscrn {pscrn} keeps {kept:.3f} of the gain; {time.process_time():.0f} s", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
