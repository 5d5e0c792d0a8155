"""Burst damage in many forms. It shares no code with `simulate_tape`, which so remains a fair test of the scorer."""

import numpy as np
from numpy.random import Generator

from .field import CHROMA_WIDTH, WIDTH, Field, Floats, add_dropout, between, noise, shifted, wander


def _band(lines: int, least: float, most: float, rng: Generator) -> Floats:
    """A weight for each line, with hard or soft ends. It stays clear of the head switch."""
    height = max(2, lines * between(least, most, rng))
    distance = np.abs(np.arange(lines) - lines * rng.uniform(0.04, 0.92)) / (height / 2)
    weights = distance < 1 if rng.random() < 0.55 else np.exp(-(distance**2))
    return weights.astype(np.float32)


def mistracking(field: Field, rng: Generator) -> Field:
    lines = field.lines
    for _ in range(rng.choice([1, 1, 2, 3])):
        band = _band(lines, 0.02, 0.3, rng)
        ramp = np.cumsum(band) / band.sum()
        shapes = [np.ones(lines), ramp, 1 - ramp, wander(lines, between(1, 8, rng), rng)]
        shape = shapes[rng.integers(4)] + rng.choice([0, 0.1, 0.4]) * rng.normal(size=lines)
        field = shifted(field, band * shape * between(7, 70, rng) * rng.choice([-1, 1]), rng)
        if rng.random() < 0.6:
            core = band * (rng.random(lines) < rng.choice([0.3, 1]))
            snow = noise(field.luma.shape, int(rng.choice([1, 3, 6, 12, 30])), rng)
            if rng.random() < 0.5:
                field.luma += core[:, None] * (between(8, 60, rng) * snow + rng.normal(0, 15))
            else:
                field.luma += core[:, None] * rng.uniform(0.4, 1) * (rng.uniform(80, 180) + 55 * snow - field.luma)
        if rng.random() < 0.5:
            field.chroma *= 1 - band[:, None]
    return field


def waving(field: Field, rng: Generator) -> Field:
    lines = field.lines
    period = max(3, between(5, 110, rng) * lines / 240)
    sine = np.sin(2 * np.pi * (np.arange(lines) / period + rng.random()))
    shape = sine if rng.random() < 0.6 else 0.8 * wander(lines, period / 3, rng)
    # A slow wave must be wide to show.
    reach = between(max(2, period * 240 / lines / 25), 16, rng)
    extent = _band(lines, 0.25, 0.8, rng) if rng.random() < 0.3 else 1
    return shifted(field, reach * extent * (shape + rng.choice([0, 0, 0.1, 0.3]) * rng.normal(size=lines)), rng)


def chroma_loss(field: Field, rng: Generator) -> Field:
    thickest, is_tinted = rng.choice([0.012, 0.04, 0.15]), rng.random() < 0.65
    for _ in range(int(between(2, 24, rng) if thickest < 0.1 else rng.integers(1, 5))):
        cover = _band(field.lines, thickest / 4, thickest, rng)[:, None]
        if rng.random() < 0.3:
            cover = cover * np.clip(0.7 + wander(CHROMA_WIDTH, between(15, 90, rng), rng), 0, 1)
        kept = float(rng.choice([0, rng.uniform(0, 0.5), 1 if is_tinted else 0]))
        tint = rng.normal(0, between(8, 40, rng), (2, 1, 1)).astype(np.float32) * is_tinted
        field.chroma += cover * ((kept - 1) * field.chroma + tint)
    return field


def tape_noise(field: Field, rng: Generator) -> Field:
    lines = field.lines
    odds = _band(lines, 0.05, 0.5, rng).astype(float) + 1e-4 if rng.random() < 0.4 else np.ones(lines)
    if rng.random() < 0.75:
        longest = between(25, 300, rng)
        count = max(5, int(between(12, 120, rng) * max(1, 60 / longest) * lines / 240))
        for line in rng.choice(lines, count, p=odds / odds.sum()):
            add_dropout(field, line, longest * rng.uniform(0.15, 1), rng)
    else:
        snow = noise((lines, WIDTH), int(rng.choice([3, 6, 12, 30])), rng)
        sparks = (
            np.clip(4 * (snow - rng.uniform(1.8, 2.7)), 0, 1) if rng.random() < 0.6 else snow * rng.uniform(0.14, 0.3)
        )
        field.luma += 130 * sparks * odds[:, None].astype(np.float32)
    return field


def weak_signal(field: Field, rng: Generator) -> Field:
    """A clogged head reads less of the carrier, so grain rises all over the picture, with dropouts in it."""
    field.luma += between(3.5, 14, rng) * noise(field.luma.shape, int(rng.choice([2, 3, 4, 6])), rng)
    for line in rng.integers(field.lines, size=max(2, int(between(3, 30, rng) * field.lines / 240))):
        add_dropout(field, line, between(10, 160, rng), rng)
    return field


def difference(damaged: Field, clean: Field) -> Floats:
    """Each line's root mean square error, in levels, beyond any fading of the whole field's colour."""
    fading = np.sum(damaged.chroma * clean.chroma) / (np.sum(clean.chroma**2) + 1)
    colour = np.mean((damaged.chroma - fading * clean.chroma) ** 2, (0, 2))
    return np.sqrt(np.mean((damaged.luma - clean.luma) ** 2, 1) + colour)


def damaged(field: Field, burst: Generator, rng: Generator) -> Field:
    """One fault or several. Fading comes too, but is no sign by itself. `burst` draws which, and `rng` how."""
    result = field.copy()
    if burst.random() < 0.5:
        result.chroma *= rng.uniform(0.4, 1)
    faults = [waving, mistracking, chroma_loss, tape_noise, weak_signal]
    for index in sorted(burst.choice(len(faults), burst.choice([1, 1, 1, 1, 2, 2, 3, 4]), replace=False)):
        result = faults[index](result, rng)
    return result
