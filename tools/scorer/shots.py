"""Two undamaged fields, a frame apart: from videos, or from stills that are set in motion."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.random import Generator
from PIL import Image

from .field import WIDTH, Field, between
from .overlays import SCREEN, overlay
from .scenes import BICUBIC, BILINEAR, field_of, load_photographs, still

# Of each video.
FRAMES, FRAME_SIZE = 30, (960, 576)
VIDEO_SHARE = 0.6


def _read_video(path: Path) -> list[Image.Image]:
    width, height = FRAME_SIZE
    command = ["ffmpeg", "-nostdin", "-v", "error", "-i", f"file:{path.resolve()}", "-frames:v", str(FRAMES)]
    output = ["-vf", f"scale={width}:{height}", "-pix_fmt", "rgb24", "-f", "rawvideo", "-"]
    raw = subprocess.run([*command, *output], check=True, stdout=subprocess.PIPE).stdout
    return [Image.fromarray(frame) for frame in np.frombuffer(raw, np.uint8).reshape(-1, height, width, 3)]


def _filmed(pictures: list[Image.Image], rng: Generator) -> list[Image.Image]:
    """Through a camera that frames a part of the pictures, and may pan, roll or zoom between them."""
    size = np.array(pictures[0].size)
    share = rng.uniform(0.55, 0.95)
    centre, tilt = size * (0.5 + (1 - share) * rng.uniform(-0.4, 0.4, 2)), rng.choice([0, rng.normal(0, 0.015)])
    speed = rng.choice([0, between(0.2, 6, rng), between(0.2, 6, rng), between(3, 25, rng)])
    pan, (roll, zoom) = speed * rng.normal(size=2) * [1, 0.6], speed * rng.choice([0, 1e-3]) * rng.normal(size=2)
    views = []
    for moment, picture in zip((-0.5, 0.5), pictures, strict=True):
        angle = tilt + moment * roll
        turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
        axes = turn * share * (1 + moment * zoom) * size / SCREEN
        corner = centre + moment * pan - axes @ SCREEN / 2
        views.append(picture.transform(SCREEN, Image.Transform.AFFINE, np.c_[axes, corner].ravel().tolist(), BILINEAR))
    return views


@dataclass
class Material:
    videos: list[list[Image.Image]]
    photographs: list[list[Image.Image]]

    @staticmethod
    def load(videos: list[Path], photographs: Path) -> "Material":
        return Material([_read_video(path) for path in videos], load_photographs(photographs))

    def shot(self, lines: int, rng: Generator) -> list[Field]:
        pictures = self._from_video(rng) if rng.random() < VIDEO_SHARE else self._from_stills(rng)
        overlay(pictures, rng)
        if 2 * lines != SCREEN[1]:
            pictures = [picture.resize((WIDTH, 2 * lines), BILINEAR) for picture in pictures]
        return [field_of(picture.resize((WIDTH, lines), Image.Resampling.NEAREST)) for picture in pictures]

    def _from_video(self, rng: Generator) -> list[Image.Image]:
        frames = self.videos[rng.integers(len(self.videos))]
        gap = rng.choice([1, 1, 1, 2, 3])
        first = rng.integers(len(frames) - gap)
        return _filmed([frames[first], frames[first + gap]], rng)

    def _from_stills(self, rng: Generator) -> list[Image.Image]:
        """A backdrop, and perhaps a subject that moves by itself."""
        backdrops = _filmed([still(self.photographs, SCREEN, rng)] * 2, rng)
        if rng.random() < 0.5:
            blobs = Image.fromarray(rng.integers(256, size=rng.integers(2, 12, 2), dtype=np.uint8))
            subject = still(self.photographs, SCREEN, rng)
            subject.putalpha(blobs.resize(SCREEN, BICUBIC).point(lambda level: 20 * (level - 150)))
            for backdrop, layer in zip(backdrops, _filmed([subject] * 2, rng), strict=True):
                backdrop.paste(layer, mask=layer)
        return backdrops
