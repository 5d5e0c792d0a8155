"""Drops every other row of some pictures, and prints the mean PSNR with which they are rebuilt.

Usage: python -m nnedi3.score PICTURES
"""

import sys
from pathlib import Path

import numpy as np
from PIL import Image

from .pictures import Floats
from .predictor import WINDOWS
from .rebuild import Settings, needs_predictor, rebuild


def psnr(picture: Floats, settings: Settings) -> float:
    """Over the whole picture, rounded to 8 bits."""
    truth = picture[1::2]
    rebuilt = np.clip(np.rint(rebuild(picture[::2], settings)[: len(truth)]), 0, 255)
    return float(10 * np.log10(255**2 * picture.size / np.sum((rebuilt - truth) ** 2)))


def main(folder: Path) -> None:
    paths = sorted(folder.iterdir())
    pictures = [np.asarray(Image.open(path).convert("L"), np.float32) for path in paths]

    def score(settings: Settings) -> str:
        return f"{np.mean([psnr(picture, settings) for picture in pictures]):.2f}"

    for nsize, (width, height) in enumerate(WINDOWS):
        print(f"{width}x{height}", *(score(Settings(nsize, nns, 1, 0, 0)) for nns in range(5)))
    for pscrn in range(5):
        share = np.mean([needs_predictor(picture[::2], pscrn).mean() for picture in pictures])
        print(f"pscrn {pscrn}", score(Settings(0, 4, 2, 0, pscrn)), f"predicts {share:.0%}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
