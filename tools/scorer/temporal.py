"""Evidence in time: how two successive fields differ, line by line, once their motion is undone.

The tape damages each field afresh, so damage is what the two do not share. Motion is found by pyramidal Lucas-Kanade,
in windows too tall to follow a line that has slipped.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from .network import CHANNELS, SEGMENTS, compressed, layer, ridges, summarised

LUMA_WIDTH, CHROMA_WIDTH = 120, 30
# The sides of the square thumbnails on which motion is refined in turn, and of the grid that holds it.
PYRAMID, CELLS = (15, 15, 30, 30, 60), 15
# Statistics of the two fields together, and of each by itself.
SHARED, OWN = 16, 8
STATISTICS = SHARED + 2 * OWN


def _resized(planes: Tensor, height: int | Tensor, width: int) -> Tensor:
    return functional.interpolate(planes, (height, width), mode="bilinear", align_corners=False)


def _smoothed(planes: Tensor, side: int) -> Tensor:
    return functional.avg_pool2d(planes, side, 1, side // 2, count_include_pad=False)


def _gradients(plane: Tensor) -> tuple[Tensor, Tensor]:
    padded = functional.pad(plane, (1, 1, 1, 1), "replicate")
    return (padded[..., 1:-1, 2:] - padded[..., 1:-1, :-2]) / 2, (padded[..., 2:, 1:-1] - padded[..., :-2, 1:-1]) / 2


def _halfway(first: Tensor, second: Tensor, flow: Tensor, width: int) -> tuple[Tensor, Tensor]:
    """Both are moved half of the way, so that neither is blurred more. `flow` is in halves of the picture's sides."""
    count = torch.ones_like(first[0, 0, :, 0]).cumsum(0)
    rows, columns = (2 * count - 1) / count[-1:] - 1, (2 * torch.arange(width) + 1.0) / width - 1
    grid = torch.stack([columns + 0 * rows[:, None], rows[:, None] + 0 * columns], 2)
    half = _resized(flow / 2, first.shape[2], width).permute(0, 2, 3, 1)
    return (
        functional.grid_sample(first, grid - half, padding_mode="border", align_corners=False),
        functional.grid_sample(second, grid + half, padding_mode="border", align_corners=False),
    )


def _motion(first: Tensor, second: Tensor) -> Tensor:
    thumbnails = functional.avg_pool2d(_resized(torch.cat([first, second], 1), 120, LUMA_WIDTH), 2)
    flow = torch.zeros_like(thumbnails[..., :CELLS, :CELLS])
    for side in PYRAMID:
        level = functional.avg_pool2d(thumbnails, 60 // side)
        before, after = _halfway(level[:, :1], level[:, 1:], flow, side)
        (x, y), change = _gradients((before + after) / 2), after - before
        products = torch.cat([x * x, x * y, y * y, x * change, y * change], 1)
        sums = _smoothed(_smoothed(functional.avg_pool2d(products, side // CELLS), 3), 3 if side == 60 else 5)
        xx, xy, yy, xt, yt = sums.split(1, 1)
        xx, yy = xx + 0.05 * yy + 1, yy + 0.05 * xx + 1
        step = torch.cat([xy * yt - yy * xt, xy * xt - xx * yt], 1) / (xx * yy - xy * xy)
        flow = flow + step.clamp(-1.5, 1.5) * (2 / side)
    return flow


def _equally_exposed(first: Tensor, second: Tensor) -> tuple[Tensor, Tensor]:
    """Both get their mean brightness and contrast, so that a flash or a fade leaves little difference."""
    both = torch.cat([first, second], 1)
    levels = both.mean((2, 3), keepdim=True)
    contrasts = (both - levels).abs().mean((2, 3), keepdim=True) + 3
    both = (both - levels) * (contrasts.mean(1, keepdim=True) / contrasts) + levels.mean(1, keepdim=True)
    return both[:, :1], both[:, 1:]


def _segments(plane: Tensor, width: int = LUMA_WIDTH) -> Tensor:
    return plane.reshape(plane.shape[0], plane.shape[1], -1, SEGMENTS, width // SEGMENTS)


def _mean(plane: Tensor, width: int = LUMA_WIDTH) -> Tensor:
    return _segments(plane, width).mean(4)


def _length(colour: Tensor) -> Tensor:
    return ((colour * colour).sum(1, keepdim=True) + 1e-6).sqrt()


def _step(plane: Tensor) -> Tensor:
    return plane[:, :, 1:-1] - plane[:, :, :-2]


def _vote(change: Tensor, slope: Tensor) -> Tensor:
    """How far the change is what a move along the slope would give. Every edge has one vote."""
    return 6 * _mean(change * slope / (change * change + slope * slope + 8))


def _own_statistics(luma: Tensor, chroma: Tensor, ridge: Tensor, other_ridge: Tensor) -> Tensor:
    across = (luma[..., 1:] - luma[..., :-1])[:, :, 1:-1]
    across = torch.cat([across, across[..., -1:]], 3)
    # A thin thing that the motion missed is still near, where a dropout is not.
    fresh = functional.relu(ridge - functional.max_pool2d(other_ridge, (5, 3), 1, (2, 1)))
    levels = [
        _mean(_step(luma).abs()),
        _mean(across.abs()),
        _mean(ridge),
        4 * _mean(fresh),
        _segments(fresh).amax(4) / 4,
        _mean(_length(chroma[:, :, 1:-1]), CHROMA_WIDTH) / 4,
        _length(_mean(_step(chroma), CHROMA_WIDTH)),
    ]
    return torch.cat([compressed(torch.cat(levels, 1)), _vote(_step(luma), across).abs()], 1)


def pair_statistics(luma: Tensor, chroma: Tensor, next_luma: Tensor, next_chroma: Tensor) -> Tensor:
    """[fields, STATISTICS, lines - 2, SEGMENTS], from [fields, 1, lines, 120] and [fields, 2, lines, 30] in levels."""
    luma, next_luma = _equally_exposed(luma, next_luma)
    flow = _motion(luma, next_luma)
    first, second = _halfway(luma, next_luma, flow, LUMA_WIDTH)
    first_colour, second_colour = _halfway(chroma, next_chroma, flow, CHROMA_WIDTH)
    across, down = (slope[:, :, 1:-1] for slope in _gradients((first + second) / 2))
    difference, recoloured = second - first, second_colour - first_colour
    change, step = difference[:, :, 1:-1], _step(difference)
    steepness, colour_step = _mean(across * across), _mean(_step(recoloured), CHROMA_WIDTH)
    slide = _resized(flow[:, :1] - flow[:, :1].mean(2, keepdim=True), step.shape[2], SEGMENTS)
    # The first six change sign when the fields are swapped.
    signed = [12 * _mean(change * across) / (steepness + 4), 12 * _mean(step * across) / (steepness + 4)]
    signed += [_mean(step), 200 * slide]
    levels = [
        steepness.sqrt(),
        _mean(down.abs()),
        _mean(change.abs()),
        _mean(step.abs()),
        _mean(first[:, :, 1:-1] + second[:, :, 1:-1]) / 128,
        _length(_mean(recoloured[:, :, 1:-1], CHROMA_WIDTH)),
        _length(colour_step),
        _length(colour_step.mean(3, keepdim=True)) + 0 * steepness,
        _mean(_length(_step(recoloured)), CHROMA_WIDTH),
    ]
    votes = [_vote(change, across), _vote(step, across)]
    shared = [*votes, compressed(torch.cat([*signed, *levels], 1)), _vote(change, down).abs()]
    first_ridge, second_ridge = ridges(first).abs(), ridges(second).abs()
    own = [
        _own_statistics(first, first_colour, first_ridge, second_ridge),
        _own_statistics(second, second_colour, second_ridge, first_ridge),
    ]
    return torch.cat([*shared, *own], 1)


def swapped(summary: Tensor) -> Tensor:
    """The summary of the same two fields in the other order."""
    mean, greatest, least = summary.split(STATISTICS, 1)

    def part(same: Tensor, opposite: Tensor) -> list[Tensor]:
        return [-opposite[:, :6], same[:, 6:SHARED], same[:, SHARED + OWN :], same[:, SHARED : SHARED + OWN]]

    return torch.cat([*part(mean, mean), *part(greatest, least), *part(least, greatest)], 1)


class PairReader(nn.Module):
    """From a pair's summary to the log-odds, against two clean fields, that only the first, only the second, or both
    are damaged; and to a logit for every other line of the second, which only training uses."""

    def __init__(self) -> None:
        super().__init__()
        self.near = nn.Sequential(layer(3 * STATISTICS, CHANNELS, 3), layer(CHANNELS, CHANNELS, 5, 2))
        self.far = nn.Sequential(layer(CHANNELS, CHANNELS, 5, 2), layer(CHANNELS, CHANNELS, 7, 2))
        self.lines = nn.Conv1d(CHANNELS, 1, 5, padding=2)
        self.verdict = nn.Sequential(nn.Linear(6 * CHANNELS, 2 * CHANNELS), nn.ReLU(), nn.Linear(2 * CHANNELS, 2))

    def forward(self, summary: Tensor) -> tuple[Tensor, Tensor]:
        near = self.near(torch.cat([swapped(summary), summary]))
        far = self.far(near)
        first, second = torch.cat([near.mean(2), far.mean(2), far.amax(2)], 1).chunk(2)
        first, second = self.verdict(torch.cat([first, second], 1)), self.verdict(torch.cat([second, first], 1))
        odds = torch.stack([first[:, 0], second[:, 0], first[:, 1] + second[:, 1]], 1)
        return odds, self.lines(near.chunk(2)[1])[:, 0]


class PairScorer(nn.Module):
    """Two frames, each as its two fields. As in the scorer, the worse field counts most."""

    def __init__(self, reader: PairReader) -> None:
        super().__init__()
        self.reader = reader

    def forward(self, luma: Tensor, chroma: Tensor, next_luma: Tensor, next_chroma: Tensor) -> Tensor:
        odds, _ = self.reader(summarised(pair_statistics(luma, chroma, next_luma, next_chroma)))
        return (odds.amax(0) + odds.mean(0)) / 2
