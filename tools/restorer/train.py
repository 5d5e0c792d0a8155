"""Fits the network to stored pairs, and measures it on others."""

import time
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator
from scorer.field import WIDTH

from .export import residuals_of
from .network import Restorer
from .optimiser import Muon
from .pairs import random_for
from .samples import IMPORTANCE, Pairs, Planes, cropped, errors_of, planes_of, psnr
from .shots import LINES

BATCH, ROWS, COLUMNS = 6, 32, 128
RATE, DECAY, WARM_UP = 3e-3, 0.05, 60
# The last part of the steps, over which the rate falls to nothing. Until then a run can be made longer or shorter.
COOLING = 0.5
SAVE_EVERY, VALIDATE_EVERY = 100, 1000
# An error this small cannot be seen.
SLIGHT = 0.003


def _crop(pair: Pairs, rng: Generator) -> Planes:
    """Perhaps mirrored, run backwards in time, and with other contrast and hue."""
    top = int(rng.integers(LINES - ROWS + 1))
    # A shifted line lacks its end, so the sides are drawn more often.
    left = int(np.clip(2 * rng.integers(-16, (WIDTH - COLUMNS) // 2 + 17), 0, WIDTH - COLUMNS))
    luma, chroma = planes_of(cropped(pair, top, left, ROWS, COLUMNS))
    order = [0, 1, *rng.permutation([2, 3]), 4, *[5, 6, 7, 8][:: rng.choice([1, -1])], 9]
    flips = [axis for axis in (-1, -2) if rng.random() < 0.5]
    hue, gain = rng.uniform(0, 2 * np.pi), rng.uniform(0.6, 1.3)
    turn = gain * torch.tensor([[np.cos(hue), -np.sin(hue)], [np.sin(hue), np.cos(hue)]], dtype=torch.float32)
    return gain * luma[order].flip(flips), torch.einsum("ab,nbyx->nayx", turn, chroma[order].flip(flips))


def measure(network: Restorer, pairs: Iterable[Pairs]) -> tuple[float, float]:
    """The mean PSNR before the network and after it."""
    scores = [
        (psnr(errors_of(planes)), psnr(errors_of(planes, residuals_of(network, planes))))
        for planes in map(planes_of, pairs)
    ]
    before, after = np.mean(scores, 0)
    return before, after


def train(training: list[Pairs], validation: list[Pairs], steps: int, checkpoint: Path, seed: int) -> Restorer:
    """Goes on from the checkpoint, if there is one. Each step's batch follows from the seed and its number."""
    device = torch.accelerator.current_accelerator(check_available=True) or torch.device("cpu")
    torch.manual_seed(seed)
    network = Restorer().to(device)
    # The last layers start at zero, and are left to Adam.
    matrices = {n: p for n, p in network.named_parameters() if n.endswith("weight") and p.dim() > 1 and p.any()}
    others = [parameter for name, parameter in network.named_parameters() if name not in matrices]
    optimisers = [Muon(list(matrices.values()), DECAY), torch.optim.Adam(others, betas=(0.9, 0.99), foreach=True)]
    parts, done, seconds = [network, *optimisers], 0, 0.0
    if checkpoint.exists():
        states, done, seconds = torch.load(checkpoint, map_location=device)
        for part, state in zip(parts, states, strict=True):
            part.load_state_dict(state)

    def report(step: int) -> None:
        before, after = measure(network, validation)
        print(f"step {step}, {seconds / 60:.1f} CPU minutes: {before:.2f} dB becomes {after:.2f}", flush=True)

    # A loss is divided by its whole picture's error, so that a decibel counts alike in every picture.
    errors = torch.stack([errors_of(planes_of(pair[[0, -1]])) for pair in training])
    weights = (IMPORTANCE / (errors + SLIGHT**2).sqrt()).to(device)
    started = time.process_time() - seconds
    for step in range(done + 1, steps + 1):
        rng = random_for(seed, "batch", step)
        chosen = rng.integers(len(training), size=BATCH)
        luma, chroma = (torch.stack(p).to(device) for p in zip(*(_crop(training[k], rng) for k in chosen), strict=True))
        left = errors_of((luma, chroma), network(luma[:, :-1], chroma[:, :-1]))
        network.zero_grad()
        (weights[chosen] * (left + SLIGHT**2).sqrt()).sum(1).mean().backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 1, foreach=True)
        rate = RATE * min(step / WARM_UP, 1, (steps + 1 - step) / (COOLING * steps))
        for optimiser, share in zip(optimisers, (1, 0.3), strict=True):
            optimiser.param_groups[0]["lr"] = share * rate
            optimiser.step()
        seconds = time.process_time() - started
        if step % SAVE_EVERY == 0 or step == steps:
            torch.save(([part.state_dict() for part in parts], step, seconds), checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)
        if step % VALIDATE_EVERY == 0 and step < steps:
            report(step)
    report(max(done, steps))
    return network.cpu().eval()
