"""Records shots on a tape, and has the built command damage it, repair it and show what the network would be given."""

import json
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator
from scorer import faults
from scorer.field import WIDTH, Field, Floats, between, noise
from torch.nn import functional

from .network import INPUTS
from .samples import Pairs
from .shots import LINES, SCREEN, Camera

Step = dict[str, object]

COMMAND = Path(__file__).parents[2] / "dist/cli/retrace.js"
FAULTS = ["mistracking", "edge_waving", "chroma_loss", "tape_noise", "undersaturation"]
# The share of shots that have the scorer's wider faults in place of `simulate_tape`'s.
WIDER_SHARE = 0.5
# How many clean frames a shot has before its burst, and after it.
CLEAN_AROUND = [(2, 2), (2, 1), (1, 2)] * 5 + [(0, 3), (3, 0), (0, 0)]


def _flattened(picture: Field) -> Floats:
    """As the lines of 4:2:2, in 8-bit levels."""
    chroma = functional.interpolate(torch.from_numpy(picture.chroma).float(), WIDTH // 2, mode="linear")
    return np.concatenate([picture.luma, *(chroma.numpy() + 128)], 1)


def _grainy(picture: Field, level: float, streak: int, rng: Generator) -> Field:
    luma, chroma = (plane + level * noise(plane.shape, streak, rng) for plane in (picture.luma, picture.chroma))
    return Field(luma, chroma)


def _ruined(picture: Field, odds: Floats, rng: Generator) -> Field:
    """Each fault keeps its odds throughout a burst."""
    picture = Field(picture.luma.copy(), picture.chroma * rng.uniform(0.5, 1))
    for fault, chance in zip(
        (faults.waving, faults.mistracking, faults.chroma_loss, faults.tape_noise), odds, strict=True
    ):
        if rng.random() < chance:
            picture = fault(picture, rng)
    return picture


@dataclass
class Tape:
    # 2 if it is interlaced, and 1 if not.
    spacing: int
    truth: list[Floats] = field(default_factory=list)
    recorded: list[Floats] = field(default_factory=list)
    damaged: list[int] = field(default_factory=list)
    simulations: list[Step] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.truth) // self.spacing

    def add_shot(self, camera: Camera, before: int, burst: int, after: int, rng: Generator) -> None:
        """So many clean frames, then damaged ones, then clean ones."""
        first, is_wider = len(self) + before, rng.random() < WIDER_SHARE
        self.damaged += range(first, first + burst)
        if not is_wider:
            strengths = {name: rng.uniform(0.3, 1.6) * (rng.random() < 0.85) for name in FAULTS}
            seed, ranges = int(rng.integers(1_000_000)), [[first, first + burst - 1]]
            self.simulations.append({"filter": "simulate_tape", "seed": seed, "ranges": ranges, **strengths})
        odds, streak = rng.uniform(0.4, 1.2, 4).astype(np.float32), int(rng.choice([1, 2, 3, 4, 6]))
        wear, grain = between(0.5, 5, rng) * (rng.random() < 0.4), between(0.5, 9, rng)
        for picture in camera(self.spacing * (before + burst + after), self.spacing, rng):
            is_ruined = is_wider and len(self) in self.damaged
            self.truth.append(_flattened(picture))
            if is_ruined:
                picture = _grainy(_ruined(picture, odds, rng), grain, streak, rng)
            self.recorded.append(_flattened(_grainy(picture, wear, streak, rng)))

    def _write(self, path: Path) -> None:
        pictures = np.rint(self.recorded).clip(1, 254).astype(np.uint8)
        frames = pictures.reshape(len(self), self.spacing, LINES, -1).swapaxes(1, 2)
        with path.open("wb") as file:
            file.write(f"YUV4MPEG2 W{WIDTH} H{self.spacing * LINES} F30:1 I{'pt'[self.spacing - 1]} C422\n".encode())
            for frame in frames:
                file.write(b"FRAME\n" + b"".join(p.tobytes() for p in np.split(frame, [WIDTH, 3 * WIDTH // 2], -1)))

    def _read(self, path: Path) -> Pairs:
        pictures = []
        with path.open("rb") as file:
            file.readline()
            while file.readline():
                planes = [
                    np.frombuffer(file.read(2 * len(INPUTS) * LINES * self.spacing * width), "<u2").reshape(-1, width)
                    for width in (WIDTH, WIDTH // 2, WIDTH // 2)
                ]
                pictures += list(np.moveaxis(np.hstack(planes).reshape(len(INPUTS), LINES, self.spacing, -1), 2, 0))
        return np.stack(pictures)

    def _steps(self, clean: set[int], wanted: list[int]) -> list[Step]:
        def ranges(frames: set[int]) -> list[list[int]]:
            return [[n, n] for n in sorted(frames)]

        # The faults are sized for a whole screen, so the strip is put in one.
        border = (SCREEN - self.spacing * LINES) // 2
        borders, everything = {"top": border, "bottom": border}, set(range(len(self)))
        return [
            {"filter": "pad", **borders},
            *self.simulations,
            {"filter": "crop", **borders},
            {"filter": "repair_damage", "id": "repair", "clean": ranges(clean), "damaged": ranges(everything - clean)},
            *(Step(filter="learned_repair", clip="repair", id=name, show=name) for name in INPUTS),
            {"filter": "stack_clips", "clip": INPUTS[0], "clips": INPUTS[1:], "direction": "v"},
            {"filter": "cut_out", "frames": ranges(everything - set(wanted))},
        ]

    def pairs(self, clean: set[int] | None = None, wanted: list[int] | None = None) -> Pairs:
        """For the `wanted` frames, with references from the `clean` ones. Unless told, each is all that there are."""
        clean = set(range(len(self))) - set(self.damaged) if clean is None else clean
        wanted = wanted or self.damaged
        with tempfile.TemporaryDirectory() as name:
            tape, shown, recipe = (Path(name, file) for file in ("tape.y4m", "shown.y4m", "recipe.json"))
            self._write(tape)
            recipe.write_text(json.dumps({"version": 1, "steps": self._steps(clean, wanted)}))
            subprocess.run(
                ["node", COMMAND, "restore", tape, "-o", shown, "--recipe", recipe, "--depth", "16"], check=True
            )
            inputs = self._read(shown)
        truth = np.stack([self.truth[self.spacing * n + k] for n in wanted for k in range(self.spacing)])
        return np.concatenate([inputs, np.rint(256 * truth).clip(0, 65535).astype(np.uint16)[:, None]], 1)


def training_tape(camera: Camera, number: int, shots: int, rng: Generator) -> Pairs:
    """Two tapes in three are progressive, which gives as many frames as fields."""
    tape = Tape(spacing=1 if number % 3 else 2)
    for _ in range(shots):
        before, after = CLEAN_AROUND[rng.integers(len(CLEAN_AROUND))]
        burst = int(rng.choice([1, 2, 2, 3, 3, 4, 5])) if before + after else 4
        tape.add_shot(camera, before, burst, after, rng)
    return tape.pairs()
