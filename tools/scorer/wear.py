"""What every frame of an ordinary tape has. None of it counts as damage."""

import io

import numpy as np
from numpy.random import Generator
from PIL import Image

from .field import BLACK, WIDTH, Field, Floats, add_dropout, between, noise, shifted, smoothed, wander


def recorded(field: Field, rng: Generator) -> Field:
    """Tape's narrow band, with its halos and late colour, and the borders that move with the lines."""
    luma, chroma = field.luma.copy(), field.chroma.copy()
    if rng.random() < 0.7:
        luma = smoothed(luma, int(rng.integers(2, 5)))
        chroma = np.roll(smoothed(chroma, int(rng.integers(1, 6))), rng.integers(0, 2, 2), (1, 2))
        if rng.random() < 0.4:
            luma = luma + rng.uniform(0.3, 1.2) * (luma - smoothed(luma, 7))
    if rng.random() < 0.4:
        for side in (1, -1):
            border = int(rng.integers(0, 24) if rng.random() < 0.9 else 90)
            luma[:, ::side][:, :border], chroma[..., ::side][..., : border // 4] = BLACK, 0
    if rng.random() < 0.25:
        share = rng.choice([0.012, 0.012, 0.13])
        for side in (1, -1):
            border = int(field.lines * share * rng.uniform(0.3, 1.3))
            luma[::side][:border], chroma[:, ::side][:, :border] = BLACK, 0
    return Field(luma, chroma)


def _switched(field: Field, deck: Generator, rng: Generator) -> Field:
    """Head switching, which tears the last lines by about as much in every field."""
    count = int(np.ceil(field.lines * deck.uniform(0.008, 0.035)))
    shifts = np.zeros(field.lines, np.float32)
    shifts[-count:] = deck.normal(0, 25) + between(1, 12, deck) * rng.normal(size=count)
    field = shifted(field, shifts, deck)
    field.luma[-count:] += between(1, 50, deck) * noise((count, WIDTH), int(deck.choice([1, 4, 12])), rng)
    field.chroma[:, -count:] *= deck.choice([0, 1])
    return field


def worn(field: Field, deck: Generator, rng: Generator) -> Field:
    """Slight jitter, a flag at the top, head switching, a dropout or two, and noise.

    `deck` draws what stays the same from field to field, and `rng` what does not.
    """
    lines = field.lines
    if deck.random() < 0.2:
        return field.copy()
    jitter = between(0.05, 0.9, deck) * wander(lines, deck.uniform(1, 4), rng)
    shifts = jitter + between(0.05, 0.8, deck) * wander(lines, deck.uniform(8, 60), rng)
    if deck.random() < 0.15:
        shifts += (deck.normal(0, 6) + rng.normal(0, 1.5)) * np.exp(-np.arange(lines) / deck.uniform(2, 12))
    field = shifted(field, shifts, deck)
    if deck.random() < 0.45:
        field = _switched(field, deck, rng)
    if deck.random() < 0.1:
        # Captions and time code in the first lines.
        field.luma[deck.integers(2)] = np.repeat(rng.choice([BLACK, 150], WIDTH // 24), 24)
    for _ in range(rng.poisson(deck.choice([0, 0.7, 2]) * lines / 240)):
        add_dropout(field, int(rng.integers(lines)), between(8, 160, rng), rng)
    # A codec keeps more of the noise in some pictures than in others.
    kept = between(0.75, 1.3, rng) if deck.random() < 0.3 else 1
    field.luma += kept * between(0.6, 9, deck) * noise(field.luma.shape, int(deck.choice([1, 2, 3, 4, 6])), rng)
    field.chroma += kept * between(0.6, 7, deck) * noise(field.chroma.shape, int(deck.choice([1, 2, 4, 6, 12])), rng)
    if deck.random() < 0.3:
        field.chroma += between(0.3, 2, deck) * noise((2, lines, 1), 1, rng)
    if deck.random() < 0.15:
        # An unsteady phase turns each line's hue a little.
        turn = between(0.01, 0.08, deck) * noise((lines, 1), 1, rng)
        field.chroma += turn * np.stack([-field.chroma[1], field.chroma[0]])
    return field


def _compressed(plane: Floats, quality: int) -> Floats:
    file = io.BytesIO()
    Image.fromarray(np.clip(plane, 0, 255).astype(np.uint8)).save(file, "JPEG", quality=quality)
    return np.asarray(Image.open(file), np.float32)


def _narrowed(plane: Floats, share: float) -> Floats:
    size = plane.shape[::-1]
    narrow = Image.fromarray(plane).resize((int(size[0] * share), size[1]), Image.Resampling.BOX)
    return np.asarray(narrow.resize(size, Image.Resampling.BILINEAR))


def captured(field: Field, rng: Generator) -> Field:
    """As a capture holds it: perhaps small, compressed, 4:2:0 or gray."""
    luma, chroma = np.clip(field.luma, 1, 254), np.clip(field.chroma, -127, 127)
    if field.lines < 200 and rng.random() < 0.8:
        luma = _narrowed(luma, field.lines / 240)
    if rng.random() < 0.2:
        quality = int(rng.integers(35, 90))
        luma = _compressed(luma, quality)
        chroma = np.stack([_compressed(plane + 128.5, quality) - 128 for plane in chroma])
    if rng.random() < 0.35:
        chroma = np.repeat((chroma[:, ::2] + chroma[:, 1::2]) / 2, 2, 1)
    return Field(np.rint(luma), np.rint(chroma))
