"""The scorer: fixed filters that compare each line with its neighbours, and a learned network that reads down them."""

import torch
from torch import Tensor, nn
from torch.nn import functional

LUMA_WIDTH, CHROMA_WIDTH = 240, 60
SEGMENTS = 6
STATISTICS = 21
# The statistics that change sign in a mirror.
SLANTS = [0, 3, 6]
CHANNELS = 32
GRID_ROWS, GRID_COLUMNS = 7, 12


def _split(plane: Tensor, parts: int, width: int) -> Tensor:
    return plane.reshape(plane.shape[0], plane.shape[1], -1, parts, width // parts)


def _segments(plane: Tensor, width: int) -> Tensor:
    return _split(plane, SEGMENTS, width)


def compressed(values: Tensor) -> Tensor:
    return torch.sign(values) * torch.log(1 + values.abs())


def _slopes(plane: Tensor) -> tuple[Tensor, Tensor]:
    """Across and down, midway between each line and the one above."""
    above, line = plane[:, :, :-2], plane[:, :, 1:-1]
    both = above + line
    both = torch.cat([both[..., :1], both, both[..., -1:]], 3)
    return (both[..., 2:] - both[..., :-2]) * 0.25, line - above


def ridges(plane: Tensor) -> Tensor:
    """How far a sample lies outside the span of those above and below. An edge gives zero."""
    above, line, below = plane[:, :, :-2], plane[:, :, 1:-1], plane[:, :, 2:]
    return line - torch.minimum(torch.maximum(line, torch.minimum(above, below)), torch.maximum(above, below))


def _orientation(across: Tensor, down: Tensor, width: int, floor: float) -> list[Tensor]:
    """Every edge has one vote. A line that has slipped slants them all the same way, as a scene seldom does."""
    products = [across * down, across * across, down * down]
    energy = products[1] + products[2] + floor
    return [4 * _segments(product / energy, width).mean(4) for product in products]


def line_statistics(luma: Tensor, chroma: Tensor) -> Tensor:
    """[fields, STATISTICS, lines - 2, SEGMENTS], from [fields, 1, lines, 240] and [fields, 2, lines, 60] in levels."""

    def fine(plane: Tensor) -> Tensor:
        return _segments(plane, LUMA_WIDTH).mean(4)

    def coarse(plane: Tensor) -> Tensor:
        return _segments(plane, CHROMA_WIDTH).mean(4)

    across, down = _slopes(luma)
    steepness, ridge = fine(across * across), ridges(luma)
    blurred = _split(luma, CHROMA_WIDTH, LUMA_WIDTH).mean(4)
    blurred_across, blurred_down = _slopes(blurred)
    dashes = _segments(ridges(blurred), CHROMA_WIDTH)
    colour = chroma[:, :, 1:-1]
    saturation = (chroma * chroma).sum(1, keepdim=True).sqrt()
    step = colour - chroma[:, :, :-2]
    mean_step = coarse(step)
    votes = [*_orientation(across, down, LUMA_WIDTH, 30), *_orientation(blurred_across, blurred_down, CHROMA_WIDTH, 30)]
    levels = [
        4 * fine(across * down) / (steepness + 10),
        steepness.sqrt(),
        fine(down.abs()),
        coarse(blurred_down),
        fine(ridge.abs()),
        _segments(ridge, LUMA_WIDTH).amax(4) / 8,
        dashes.amax(4) / 4,
        dashes.amin(4) / 4,
        coarse(blurred[:, :, 1:-1]) / 64,
        coarse(saturation[:, :, 1:-1]) / 4,
        coarse(saturation[:, :, 1:-1] - saturation[:, :, :-2]),
        (mean_step * mean_step).sum(1, keepdim=True).sqrt(),
        coarse(step.abs()).sum(1, keepdim=True),
        coarse(ridges(chroma).abs()).sum(1, keepdim=True),
        # A false colour is the same all along the line, while noise and scenes vary.
        (mean_step * mean_step.mean(3, keepdim=True)).sum(1, keepdim=True) / 4,
    ]
    return torch.cat([*votes, compressed(torch.cat(levels, 1))], 1)


def layer(inputs: int, outputs: int, taps: int, stride: int = 1) -> nn.Sequential:
    convolution = nn.Conv1d(inputs, outputs, taps, stride, taps // 2, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm1d(outputs), nn.ReLU())


class Reader(nn.Module):
    """From a field's line statistics to its logit, and to one for every other line, which only training uses."""

    def __init__(self) -> None:
        super().__init__()
        self.near = nn.Sequential(layer(3 * STATISTICS, CHANNELS, 3), layer(CHANNELS, CHANNELS, 5, 2))
        self.far = nn.Sequential(layer(CHANNELS, CHANNELS, 5, 2), layer(CHANNELS, CHANNELS, 7, 2))
        self.lines = nn.Conv1d(CHANNELS, 1, 5, padding=2)
        self.verdict = nn.Sequential(nn.Linear(3 * CHANNELS, CHANNELS), nn.ReLU(), nn.Linear(CHANNELS, 1))

    def forward(self, summary: Tensor) -> tuple[Tensor, Tensor]:
        near = self.near(summary)
        far = self.far(near)
        return self.verdict(torch.cat([near.mean(2), far.mean(2), far.amax(2)], 1))[:, 0], self.lines(near)[:, 0]


def summarised(statistics: Tensor) -> Tensor:
    """Each line's mean, greatest and least segment: what holds all along it, and what happens anywhere on it."""
    return torch.cat([statistics.mean(3), statistics.amax(3), statistics.amin(3)], 1)


def mirrored(summary: Tensor) -> Tensor:
    """The summary of the same field, mirrored."""
    result = summary.clone()
    for index in SLANTS:
        mean, greatest, least = (index + k * STATISTICS for k in range(3))
        result[:, [mean, greatest, least]] = -summary[:, [mean, least, greatest]]
    return result


def embedding(luma: Tensor, chroma: Tensor) -> Tensor:
    """The layout of light and shade, too coarse for damage to change, then the mean colour. Nothing here is learned."""
    columns = _split(luma, GRID_COLUMNS, LUMA_WIDTH).mean(4).mean((0, 1))
    count = torch.ones_like(columns[:, 0]).cumsum(0)
    place = GRID_ROWS * (count - 0.5) / count[-1:]
    weights = functional.relu(1 - (place - (torch.arange(GRID_ROWS)[:, None] + 0.5)).abs())
    cells = (weights @ columns / weights.sum(1, keepdim=True)).flatten()
    level = cells.mean(0, keepdim=True)
    # The constant keeps the noise of a blank picture from setting its direction.
    return torch.cat([cells - level, (level - 128) / 2, chroma.mean((0, 2, 3)), torch.full((1,), 32.0)])


class Scorer(nn.Module):
    """A frame's two fields are judged apart, so that combing cannot show. The worse one counts most."""

    def __init__(self, reader: Reader) -> None:
        super().__init__()
        self.reader = reader

    def forward(self, luma: Tensor, chroma: Tensor) -> tuple[Tensor, Tensor]:
        logits, _ = self.reader(summarised(line_statistics(luma, chroma)))
        logit = (logits.amax(0, keepdim=True) + logits.mean(0, keepdim=True)) / 2
        return logit, embedding(luma, chroma)
