"""Makes training pairs with the built command's `simulate_tape`. Usage: python -m scorer.simulated PHOTOGRAPHS WORK"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator

from .faults import difference
from .field import CHROMA_WIDTH, WIDTH, Field
from .pairs import SEED, Example, is_visible, store
from .scenes import load_photographs, relit, scene
from .wear import recorded, worn

COMMAND = Path(__file__).parents[2] / "dist/cli/retrace.js"
LINES = 240
TAPES, SCENES_PER_TAPE, FIELDS_PER_SCENE = 20, 16, 3
FAULTS = ["mistracking", "edge_waving", "chroma_loss", "tape_noise", "undersaturation"]


def _write(path: Path, fields: list[Field]) -> None:
    """Each field is damaged on its own, so the two of a frame need not be related."""
    with path.open("wb") as file:
        file.write(f"YUV4MPEG2 W{WIDTH} H{2 * LINES} F25:1 It C411\n".encode())
        for pair in zip(fields[::2], fields[1::2], strict=True):
            file.write(b"FRAME\n")
            for planes in (np.stack([f.luma for f in pair], 1), np.stack([f.chroma + 128 for f in pair], 2)):
                file.write(np.clip(np.rint(planes), 0, 255).astype(np.uint8).tobytes())


def _read(path: Path) -> Iterator[Field]:
    with path.open("rb") as file:
        file.readline()
        while file.readline():
            luma, chroma = (
                np.frombuffer(file.read(int(np.prod(shape))), np.uint8).reshape(shape).astype(np.float32)
                for shape in ((LINES, 2, WIDTH), (2, LINES, 2, CHROMA_WIDTH))
            )
            for parity in range(2):
                yield Field(luma[:, parity], chroma[:, :, parity] - 128)


def _step(seed: int, rng: Generator) -> dict[str, object]:
    """Weak waving and grain are ordinary wear, so there is always mistracking or heavy tape noise as well."""
    strengths = {name: rng.uniform(0.5, 1.6) * (rng.random() < 0.65) for name in FAULTS}
    if not strengths["mistracking"]:
        strengths["tape_noise"] = rng.uniform(1, 2)
    return {"filter": "simulate_tape", "seed": seed, **strengths}


def _pairs(photographs: Path, folder: Path, rng: Generator) -> Iterator[Example]:
    pyramids = load_photographs(photographs)
    for tape in range(TAPES):
        scenes = [scene(pyramids, LINES, rng) for _ in range(SCENES_PER_TAPE)]
        _write(folder / f"{tape}.y4m", [worn(recorded(relit(s, rng), rng), rng) for s in scenes * FIELDS_PER_SCENE])
    jobs = [
        {"input": f"{tape}.y4m", "output": f"{tape}-damaged.y4m", "recipe": {"version": 1, "steps": [_step(tape, rng)]}}
        for tape in range(TAPES)
    ]
    (folder / "jobs.json").write_text(json.dumps(jobs))
    subprocess.run(["node", COMMAND, "batch", folder / "jobs.json"], check=True)
    for tape in range(TAPES):
        for clean, spoilt in zip(_read(folder / f"{tape}.y4m"), _read(folder / f"{tape}-damaged.y4m"), strict=True):
            errors = difference(spoilt, clean)
            yield clean, np.zeros_like(errors)
            if is_visible(errors):
                yield spoilt, errors


def main(photographs: Path, work: Path) -> None:
    torch.set_num_threads(1)
    work.mkdir(exist_ok=True)
    rng = np.random.default_rng([SEED, 0])
    with tempfile.TemporaryDirectory() as folder:
        store(_pairs(photographs, Path(folder), rng), work / "simulated.pt", rng)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
