"""Training pictures: parts of photographs and drawn shapes, as many kinds of camera would give them."""

import io
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from PIL import Image, ImageDraw

Floats = NDArray[np.float32]

SIDE = 192
DRAWN_SHARE = 0.18
COLLAGE_SHARE = 0.12
FILTERS = [Image.Resampling.LANCZOS, Image.Resampling.LANCZOS, Image.Resampling.BICUBIC]


def load_photographs(folder: Path) -> list[Image.Image]:
    """Large photographs are halved, which takes out their own compression."""
    photographs = [Image.open(path).convert("L") for path in sorted(folder.iterdir())]
    return [photo.reduce(2) if photo.width > 2000 else photo for photo in photographs]


def pictures(photographs: list[Image.Image], count: int, rng: Generator) -> Iterator[Floats]:
    """Squares of whole 8-bit levels."""
    sizes = np.sqrt([photo.width for photo in photographs])

    def part(side: int) -> Image.Image:
        return _part(photographs[rng.choice(len(sizes), p=sizes / sizes.sum())], side, rng)

    for _ in range(count):
        # Video is often scaled down after it is compressed, which hides the blocks' grid.
        side = SIDE if rng.random() < 0.4 else int(SIDE * rng.uniform(1.1, 2))
        kind = rng.random()
        if kind < DRAWN_SHARE:
            sharp = drawing(SIDE, rng)
            yield _rounded(np.asarray(sharp if rng.random() < 0.6 else _softened(sharp, rng)))
            continue
        picture = part(side)
        if kind < DRAWN_SHARE + COLLAGE_SHARE:
            picture = Image.composite(picture, part(side), drawing(side, rng))
        if rng.random() < 0.5:
            picture = _softened(picture, rng)
        if rng.random() < 0.4:
            picture = _compressed(picture, rng)
        scaled = picture.convert("F").resize((SIDE, SIDE), Image.Resampling.LANCZOS)
        noise = rng.uniform(0, 1.5) if rng.random() < 0.15 else 0
        yield _rounded(np.asarray(scaled) * rng.uniform(0.7, 1) + rng.normal(0, noise, (SIDE, SIDE)))


def _rounded(samples: NDArray[np.floating]) -> Floats:
    return np.clip(np.rint(samples), 0, 255).astype(np.float32)


def _part(photograph: Image.Image, side: int, rng: Generator) -> Image.Image:
    largest = min(photograph.size)
    span = np.exp(rng.uniform(np.log(min(0.8 * side, largest)), np.log(min(4 * side, largest))))
    width, height = np.minimum(span * rng.uniform(0.85, 1.2, 2), largest)
    left = rng.uniform(0, photograph.width - width)
    top = rng.uniform(0, photograph.height - height)
    box = (left, top, left + width, top + height)
    part = photograph.resize((side, side), FILTERS[rng.integers(len(FILTERS))], box)
    return part.transpose(Image.Transpose.TRANSPOSE) if rng.random() < 0.4 else part


def drawing(side: int, rng: Generator) -> Image.Image:
    fine = 4 * side
    canvas = Image.new("L", (fine, fine), int(rng.integers(256)))
    pen = ImageDraw.Draw(canvas)
    for _ in range(rng.integers(6, 30)):
        shade, stroke = int(rng.integers(256)), int(rng.integers(3, 28))
        centre = rng.uniform(0, fine, 2)
        reach = fine * rng.uniform(0.05, 0.6) * np.array([1, rng.uniform(0.15, 1)])
        corners = (centre + reach * rng.normal(size=(3, 2))).ravel().tolist()
        box = [*(centre - reach), *(centre + reach)]
        match rng.integers(5):
            case 0 | 1:
                pen.polygon(corners, shade)
            case 2:
                pen.line(corners, shade, stroke)
            case 3:
                pen.ellipse(box, shade)
            case _:
                pen.ellipse(box, None, shade, stroke)
    return canvas.reduce(4) if rng.random() < 0.6 else canvas.resize((side, side), FILTERS[0])


def _softened(picture: Image.Image, rng: Generator) -> Image.Image:
    """A Gaussian blur that differs by direction, as motion and tape do."""
    places = np.arange(picture.width, dtype=np.float32)
    sigma = np.exp(rng.uniform(np.log(0.4), np.log(2.2)))

    def blur() -> Floats:
        distance = (places[:, None] - places) / np.float32(sigma * rng.uniform(0.7, 1.4))
        taps: Floats = np.exp(-0.5 * np.minimum(distance**2, 60))
        return taps / taps.sum(1, keepdims=True)

    return Image.fromarray(blur() @ np.asarray(picture, np.float32) @ blur().T)


def _compressed(picture: Image.Image, rng: Generator) -> Image.Image:
    file = io.BytesIO()
    whole = Image.fromarray(_rounded(np.asarray(picture)).astype(np.uint8))
    whole.save(file, "JPEG", quality=int(rng.integers(60, 96)))
    return Image.open(file)
