"""Undamaged fields: parts of photographs, and drawn scenes that are easily taken for damage."""

from pathlib import Path

import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw, ImageFont

from .field import BLACK, CHROMA_WIDTH, WHITE, WIDTH, Field, between, wander

Size = tuple[int, int]
BILINEAR, BICUBIC = Image.Resampling.BILINEAR, Image.Resampling.BICUBIC


def load_photographs(folder: Path) -> list[list[Image.Image]]:
    """Each at several sizes, tiled with its mirror images so that a turned view stays inside it."""
    pyramids = []
    for path in sorted(folder.iterdir()):
        photo = Image.open(path).convert("RGB")
        factors = [k for k in (1, 2, 3, 4, 6, 8) if 250 <= photo.width / k <= 2200]
        sizes = [np.asarray(photo.reduce(k)) for k in factors]
        pyramids.append([Image.fromarray(np.pad(s, [(450, 450), (450, 450), (0, 0)], "symmetric")) for s in sizes])
    return pyramids


def any_colour(rng: Generator) -> tuple[int, ...]:
    return tuple(np.clip(rng.uniform(10, 245) + rng.normal(0, between(4, 90, rng), 3), 0, 255).astype(int))


def _view(photographs: list[list[Image.Image]], size: Size, rng: Generator) -> Image.Image:
    pyramid = photographs[rng.integers(len(photographs))]
    photo = pyramid[rng.integers(len(pyramid))]
    angle = rng.choice([0, 0, rng.normal(0, 0.1), rng.uniform(0, np.pi), np.pi / 2])
    turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    # A field's lines are two rows apart.
    axes = turn * between(0.4, 1.05, rng) * [1, 480 / size[1]]
    corner = rng.uniform(480, np.maximum(np.array(photo.size) - 480, 481)) - axes @ size / 2
    return photo.transform(size, Image.Transform.AFFINE, np.c_[axes, corner].ravel().tolist(), BILINEAR)


def _clouds(size: Size, rng: Generator) -> Image.Image:
    """Fractal texture: foliage, gravel or, when stretched, water."""
    stretch, slope = rng.choice([1, 1, between(0.3, 6, rng)]), rng.uniform(0, 0.7)
    total = np.zeros(size[::-1], np.float32)
    for cell in (2, 5, 14, 40, 120):
        grid = rng.standard_normal((int(2 * size[1] / cell) + 1, int(size[0] / cell / stretch) + 1), np.float32)
        total += cell**slope * np.asarray(Image.fromarray(grid).resize(size, BICUBIC))
    share = np.clip(0.5 + (total / total.std() - rng.uniform(0, 1.5)) * between(0.1, 1.5, rng), 0, 1)
    mask = Image.fromarray((255 * share).astype(np.uint8))
    return Image.composite(Image.new("RGB", size, any_colour(rng)), Image.new("RGB", size, any_colour(rng)), mask)


def _stripes(size: Size, rng: Generator) -> Image.Image:
    """Blinds, fences, shirts and colour bars."""
    x, y = np.arange(size[0], dtype=np.float32), 2 * np.arange(size[1], dtype=np.float32)[:, None]
    angle = float(rng.choice([0, np.pi / 2, rng.normal(0, 0.05), rng.uniform(0, np.pi)]))
    across = y * np.float32(np.cos(angle)) + x * np.float32(np.sin(angle))
    across += wander(size[0], 150, rng) * np.float32(rng.choice([0, 6]))
    phase = across / between(7, 200, rng)
    share = np.clip(0.5 + (np.sin(2 * np.pi * phase) - rng.uniform(0, 0.7)) * between(0.5, 4, rng), 0, 1)
    palette = np.array([any_colour(rng) for _ in range(rng.choice([1, 1, 7]))], np.uint8)
    bars = Image.fromarray(palette[np.floor(phase).astype(int) % len(palette)])
    return Image.composite(
        bars, Image.new("RGB", size, any_colour(rng)), Image.fromarray((255 * share).astype(np.uint8))
    )


def _draw_things(picture: Image.Image, rng: Generator) -> Image.Image:
    """Shapes, wires, highlights and captions, drawn at the frame's height and scaled to the field's."""
    size = (picture.width, 480)
    layer = Image.new("RGBA", size)
    pen = ImageDraw.Draw(layer)
    kinds = rng.integers(6, size=2)
    for _ in range(int(between(2, 40, rng))):
        centre, colour = rng.uniform(0, size), any_colour(rng)
        reach = between(8, 260, rng) * np.array([1, between(0.2, 3, rng)])
        box = [*(centre - reach), *(centre + reach)]
        match rng.choice(kinds):
            case 0:
                pen.polygon((centre + reach * rng.normal(size=(3, 2))).ravel().tolist(), colour)
            case 1:
                pen.ellipse(box, colour)
            case 2:
                pen.rectangle(box, colour)
            case 3:
                pen.line(
                    (centre + 2 * reach * rng.normal(size=(2, 2))).ravel().tolist(), colour, int(rng.integers(2, 9))
                )
            case 4:
                for spot in centre + rng.normal(0, 60, (6, 2)):
                    pen.circle(spot.tolist(), rng.uniform(1, 5), "white")
            case _:
                words = "".join(rng.choice(list("EFTHaeo 0123:-_"), rng.integers(3, 24)))
                pen.text(centre.tolist(), words, "white", ImageFont.load_default(int(rng.integers(16, 50))), "mm")
    layer = layer.resize(picture.size, BILINEAR)
    picture.paste(layer, mask=layer)
    return picture


def still(photographs: list[list[Image.Image]], size: Size, rng: Generator) -> Image.Image:
    def backdrop() -> Image.Image:
        kind = rng.random()
        if kind < 0.72:
            return _view(photographs, size, rng)
        if kind < 0.95:
            return _clouds(size, rng) if kind < 0.85 else _stripes(size, rng)
        return Image.new("RGB", size, any_colour(rng))

    picture = backdrop()
    if rng.random() < 0.35:
        blobs = Image.fromarray(rng.integers(256, size=rng.integers(2, 8, 2), dtype=np.uint8)).resize(size, BICUBIC)
        picture = Image.composite(picture, backdrop(), blobs.point(lambda level: 20 * (level - 128)))
    if rng.random() < 0.35:
        picture = _draw_things(picture, rng)
    return picture


def field_of(picture: Image.Image) -> Field:
    luma, *colours = picture.convert("YCbCr").split()
    chroma = np.stack([np.asarray(plane.reduce((WIDTH // CHROMA_WIDTH, 1)), np.float32) for plane in colours])
    return Field(BLACK + np.asarray(luma, np.float32) * ((WHITE - BLACK) / 255), (chroma - 128) * (224 / 255))


def scene(photographs: list[list[Image.Image]], lines: int, rng: Generator) -> Field:
    return field_of(still(photographs, (WIDTH, lines), rng))


def relit(field: Field, rng: Generator) -> Field:
    """The same scene mirrored, in another light and other colours, or in none."""
    down, across = (slice(None, None, int(step)) for step in rng.choice([1, -1], 2))
    luma, chroma = field.luma[down, across], field.chroma[:, down, across]
    gain = float(rng.choice([1, 1, between(0.25, 1.6, rng)]))
    hue, saturation = rng.uniform(0, 2 * np.pi), between(0.35, 2, rng) * gain
    turn = (saturation * np.array([[np.cos(hue), -np.sin(hue)], [np.sin(hue), np.cos(hue)]])).astype(np.float32)
    if rng.random() < 0.5:
        # Gray photographs take colour from their own shading.
        chroma = chroma + (luma[:, 1::4] - rng.uniform(0, 200)) * rng.normal(0, 0.12, (2, 1, 1)).astype(np.float32)
    lit = BLACK + (luma - BLACK) * gain + rng.uniform(0, 60) * max(0, 1 - gain)
    return Field(np.clip(lit, BLACK, 245), np.clip(np.einsum("ab,bij->aij", turn, chroma), -110, 110))
