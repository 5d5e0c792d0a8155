"""What the references are worth: the same held-out frames, repaired with none, random ones and chosen ones."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from .network import Restorer
from .pairs import Material, kept, random_for
from .samples import Pairs
from .tapes import Tape
from .train import measure

# Each shot has a burst between two clean stretches. The burst's ends do not count: their neighbours are clean.
SHOTS, CLEAN, BURST = 8, 6, 5


def _pairs(material: Material, references: str, seed: int) -> Pairs:
    tape, rng = Tape(spacing=1), random_for(seed, "ablation", 0)
    for _ in range(SHOTS):
        tape.add_shot(material.cameras["validation"], CLEAN, BURST, CLEAN, rng)
    clean = np.setdiff1d(np.arange(len(tape)), tape.damaged).reshape(SHOTS, -1)
    # The repair reads three references, so it has no choice if only three frames of a shot are marked as clean.
    offered = {"none": clean[:, :0], "random": rng.permuted(clean, axis=1)[:, :3], "chosen": clean}[references]
    wanted = np.reshape(tape.damaged, (SHOTS, BURST))[:, 1:-1]
    return tape.pairs(set(offered.ravel().tolist()), wanted.ravel().tolist())


def ablate(network: Restorer, material: Material, work: Path, seed: int) -> Iterator[str]:
    for references in ("none", "random", "chosen"):
        pairs = kept(work / f"ablation-{references}.npy", partial(_pairs, material, references, seed))
        before, after = measure(network, pairs)
        yield f"references {references}: {before:.2f} dB becomes {after:.2f}"
