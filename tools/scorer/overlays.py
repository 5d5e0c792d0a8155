"""What looks like damage and is picture: lettering, wires, grids, rain and small fast things, and changes of light."""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw, ImageFont

from .field import BLACK, WIDTH, Field, between
from .scenes import any_colour

SCREEN = (WIDTH, 480)
LETTERS = list("ABCDEFGHILMNOPRSTUVWYZaceghinorstu0123456789:.-_=/>    ")

# Draws its thing at moment 0 or 1. The generator gives the same numbers for both.
Overlay = Callable[[Image.Image, int, Generator], None]


@cache
def _font(size: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    return ImageFont.load_default(size)


def _ink(rng: Generator) -> tuple[int, ...]:
    kind = rng.random()
    return (255, 255, 255) if kind < 0.6 else (0, 0, 0) if kind < 0.75 else any_colour(rng)


def _lettering(picture: Image.Image, moment: int, rng: Generator) -> None:
    """Stamps, displays, counters, subtitles and credits. A deck's characters are coarse dots."""
    size, dot = int(between(14, 70, rng)), int(rng.choice([1, 1, 2, 3, 4]))
    rows = ["".join(rng.choice(LETTERS, rng.integers(2, 34))) for _ in range(rng.choice([1, 1, 2, 2, 4, 12]))]
    changed, later = rng.choice([0, 0, 2, 34]), "".join(rng.choice(LETTERS, 34))
    if moment and changed:
        rows[0] = rows[0][:-changed] + later[: min(changed, len(rows[0]))]
    font, outline = _font(max(8, size // dot)), int(rng.choice([0, 1, 2 if dot == 1 else 1]))
    layer = Image.new("RGBA", (SCREEN[0] // dot, SCREEN[1] // dot))
    pen = ImageDraw.Draw(layer)
    pen.fontmode = "L" if dot == 1 else "1"
    pace = rng.normal(0, 5, 2) * [[0, 0], [0, 0], [0, 1], [2, 0]][rng.integers(4)]
    place = ((rng.uniform((-40, -10), (500, 450)) + moment * pace) / dot).round().tolist()
    if rng.random() < 0.2:
        pen.rectangle(pen.textbbox(place, "\n".join(rows), font), any_colour(rng))
    pen.text(place, "\n".join(rows), _ink(rng), font, stroke_width=outline, stroke_fill="black")
    layer = layer.resize(SCREEN, Image.Resampling.NEAREST)
    picture.paste(layer, mask=layer)


def _wires(picture: Image.Image, moment: int, rng: Generator) -> None:
    """Wires, rules and bars. They are level, as a dropout is, but they stay or move together."""
    pen, ink = ImageDraw.Draw(picture), _ink(rng)
    tilt, drift = rng.choice([0, 0, rng.normal(0, 0.03)]), moment * rng.choice([0, 0, rng.normal(0, 4)])
    width = int(rng.choice([1, 2, 2, 3, 4, 10, 40]))
    for _ in range(rng.integers(1, 6)):
        left, y = rng.uniform(-300, 300), rng.uniform(0, SCREEN[1]) + drift
        length = between(300, 1400, rng)
        pen.line([left, y, left + length, y + tilt * length], ink, width)


def _grid(picture: Image.Image, moment: int, rng: Generator) -> None:
    """Tiles, blinds, nets and bricks."""
    pen, ink, width = ImageDraw.Draw(picture), _ink(rng), int(rng.integers(1, 5))
    angle = rng.choice([0, rng.normal(0, 0.05), rng.normal(0, 0.05), rng.uniform(0, 1.5)])
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    origin = np.divide(SCREEN, 2) + moment * rng.normal(0, between(0.1, 4, rng), 2)
    reach, kind = rng.choice([450, between(80, 450, rng)]), rng.integers(4)
    across, down = between(12, 70, rng), between(7, 50, rng)
    ends = []
    for row, y in enumerate(np.arange(-reach, reach, down)):
        ends.append([[-reach, y], [reach, y]])
        if kind == 1:
            ends += [[[x, y], [x, y + down]] for x in np.arange(-reach + row % 2 * across / 2, reach, 2 * across)]
    if kind > 1:
        ends += [[[x, -reach], [x, reach]] for x in np.arange(-reach, reach, across)]
    for line in np.array(ends) @ turn + origin:
        pen.line(line.ravel().tolist(), ink, width)


def _particles(picture: Image.Image, moment: int, rng: Generator) -> None:
    """Balls, birds, snowflakes, rain and glints on water. None is as flat as a dropout."""
    pen, ink = ImageDraw.Draw(picture), _ink(rng)
    count = int(between(1, 300, rng))
    radius, fall = between(1.5, max(3, 20 / count**0.3), rng), rng.normal(0, between(2, 50, rng), 2)
    streak = rng.choice([0, 0, between(6, 50, rng)]) * np.array([rng.normal(0, 0.3), 1])
    for _ in range(count):
        place = rng.uniform(0, SCREEN) + moment * (fall + rng.normal(0, 6, 2))
        if streak.any():
            pen.line([*place, *(place + streak)], ink, 2)
        else:
            pen.circle(place.tolist(), radius * rng.uniform(0.7, 1.3), ink)


OVERLAYS: list[Overlay] = [_lettering, _lettering, _lettering, _wires, _wires, _grid, _particles]


def overlay(pictures: list[Image.Image], rng: Generator) -> None:
    """Draws on both pictures or, for a thing that comes or goes, on one."""
    for _ in range(rng.choice([0, 0, 0, 1, 1, 1, 2, 3])):
        draw, seed = OVERLAYS[rng.integers(len(OVERLAYS))], rng.integers(2**32)
        for moment in [[0, 1], [0, 1], [0], [1]][rng.integers(4)]:
            draw(pictures[moment], moment, np.random.default_rng(seed))


def changed_light(field: Field, rng: Generator) -> Field:
    """The next moment of a flicker, a fade, a flash or a coloured lamp; or, mostly, the same light."""
    kind = rng.random()
    if kind < 0.7:
        return field
    gain = float(np.exp(rng.normal(0, rng.choice([0.03, 0.15, 0.5]))))
    luma = BLACK + (field.luma - BLACK) * gain + rng.choice([0, 0, between(2, 90, rng)])
    chroma = field.chroma * gain
    if kind > 0.88:
        hue = rng.normal(0, 1)
        turn = np.array([[np.cos(hue), -np.sin(hue)], [np.sin(hue), np.cos(hue)]])
        chroma = np.einsum("ab,bij->aij", turn, chroma) + rng.normal(0, rng.choice([0, 15]), (2, 1, 1))
    return Field(np.clip(luma, 1, 254).astype(np.float32), np.clip(chroma, -112, 112).astype(np.float32))
