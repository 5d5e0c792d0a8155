"""Undamaged shots, each a strip of the screen: the scorer's scenes set in motion, or parts of the user's videos."""

import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Protocol

import numpy as np
import torch
from numpy.random import Generator
from PIL import Image
from scorer.field import CHROMA_WIDTH, WIDTH, Field, between, wander
from scorer.scenes import relit, scene
from torch import Tensor
from torch.nn import functional

# The lines of a picture, and the rows of the screen that it is cut from.
LINES, SCREEN = 96, 480


class Camera(Protocol):
    def __call__(self, count: int, spacing: int, rng: Generator) -> list[Field]:
        """Pictures in the order of time. With a `spacing` of 2 they are fields, the top one first."""


def _smooth(shape: tuple[int, int], cell: float, count: int, rng: Generator) -> Tensor:
    """Random planes of about unit deviation, which turn every `cell` samples."""
    knots = rng.standard_normal((1, count, int(shape[0] / cell) + 2, int(shape[1] / cell) + 2), np.float32)
    return functional.interpolate(torch.from_numpy(knots), shape, mode="bicubic")[0]


def _canvas(photographs: list[list[Image.Image]], rng: Generator) -> Tensor:
    """[3, SCREEN, WIDTH]. Most are as soft as video is."""
    still = relit(scene(photographs, SCREEN, rng), rng)
    chroma = functional.interpolate(torch.from_numpy(still.chroma).float()[None], (SCREEN, WIDTH), mode="bilinear")
    planes = torch.cat([torch.from_numpy(still.luma).float()[None, None], chroma], 1)
    for _ in range(rng.choice([0, 1, 1, 2])):
        planes = planes.lerp(functional.avg_pool2d(planes, 3, 1, 1, count_include_pad=False), 0.7)
    return planes[0]


def _layer(canvas: Tensor, count: int, spacing: int, speed: float, rng: Generator) -> Callable[[int], Tensor]:
    """A canvas that drifts, shakes, turns, zooms, bends and changes its light. `speed` is in samples a picture."""
    shape = (spacing * LINES, WIDTH)
    rows, columns = torch.meshgrid(*(torch.arange(side) - side / 2 for side in shape), indexing="ij")
    pace = rng.normal(size=(4, 1)) + np.stack([wander(count, between(2, 20, rng), rng) for _ in range(4)]) * 0.4
    path = np.cumsum(speed * pace * [[1], [0.5], [rng.choice([0, 1e-3])], [rng.choice([0, 1e-3])]], 1)
    path -= path[:, count // 2, None]
    bends = _smooth(shape, between(16, 200, rng), 4, rng) * (rng.random() < 0.7) * between(0.3, 5, rng)
    shade = _smooth(shape, between(30, 400, rng), 1, rng)[0] * rng.choice([0, between(1e-3, 0.01, rng)])
    rate, zoom, top = between(0.02, 0.3, rng), between(0.6, 1.1, rng), rng.uniform(-120, 120)

    def picture(n: int) -> Tensor:
        own = slice(n % spacing, None, spacing)
        across, down, turn, grow = map(float, path[:, n])
        x, y = columns[own], rows[own]
        bend = bends[:2, own] * float(np.sin(rate * n)) + bends[2:, own] * float(np.cos(0.7 * rate * n))
        u = (1 + grow) * x - turn * y + across + bend[0]
        v = (1 + grow) * y + turn * x + down + bend[1] + top
        grid = torch.stack([2 * zoom * u / WIDTH, 2 * zoom * v / SCREEN], -1)
        planes = functional.grid_sample(canvas[None], grid[None], "bicubic", "reflection", align_corners=False)[0]
        planes[0] *= 1 + (n - count / 2) * shade[own]
        return planes

    return picture


def drawn(photographs: list[list[Image.Image]]) -> Camera:
    def film(count: int, spacing: int, rng: Generator) -> list[Field]:
        backdrop = _layer(_canvas(photographs, rng), count, spacing, between(0.03, 3, rng), rng)
        things = []
        for _ in range(rng.choice([0, 1, 1, 2, 2])):
            outline = _smooth((SCREEN, WIDTH), between(25, 200, rng), 1, rng) - rng.uniform(0.2, 1)
            canvas = torch.cat([_canvas(photographs, rng), outline * between(4, 60, rng)])
            things.append(_layer(canvas, count, spacing, between(0.3, 6, rng), rng))
        grain = between(0.1, 1.5, rng)
        pictures = []
        for n in range(count):
            planes = backdrop(n)
            for thing in (layer(n) for layer in things):
                planes = planes.lerp(thing[:3], thing[3].clamp(0, 1))
            luma = planes[0].numpy() + grain * rng.standard_normal((LINES, WIDTH), np.float32)
            chroma = planes[1:].unflatten(-1, (CHROMA_WIDTH, -1)).mean(-1)
            pictures.append(Field(luma.clip(1, 254), chroma.numpy()))
        return pictures

    return film


def _output(*command: object) -> bytes:
    return subprocess.run([str(part) for part in command], check=True, stdout=subprocess.PIPE).stdout


def filmed(videos: list[Path]) -> Camera:
    """The videos must be progressive. FFmpeg reads them."""
    urls = [f"file:{video.resolve()}" for video in videos]
    probe = ("ffprobe", "-v", "error", "-show_entries", "format=duration", "-of", "csv=p=0")
    seconds = np.array([float(_output(*probe, url)) for url in urls])

    def film(count: int, spacing: int, rng: Generator) -> list[Field]:
        video, rows = rng.choice(len(urls), p=seconds / seconds.sum()), spacing * LINES
        start = rng.uniform(0, max(0, seconds[video] - count / 20))
        strip = f"scale={WIDTH}:{SCREEN}:out_range=tv,format=yuv411p,crop=iw:{rows}:0:{rng.integers(SCREEN - rows)}"
        raw = _output(
            *("ffmpeg", "-nostdin", "-v", "error", "-ss", start, "-i", urls[video]),
            *("-vf", f"{strip},tpad=stop=-1:stop_mode=clone", "-frames:v", count, "-f", "rawvideo", "-"),
        )
        frames = np.frombuffer(raw, np.uint8).reshape(count, -1).astype(np.float32)
        luma = frames[:, : rows * WIDTH].reshape(count, rows, WIDTH)
        chroma = frames[:, rows * WIDTH :].reshape(count, 2, rows, CHROMA_WIDTH) - 128
        return [Field(luma[n, n % spacing :: spacing], chroma[n, :, n % spacing :: spacing]) for n in range(count)]

    return film
