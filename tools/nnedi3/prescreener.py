"""The prescreeners: tiny nets that tell where the predictor would differ from the cubic."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from .pictures import Floats
from .soap import Soap

HALF_RANGE = 127.5
BATCH = 2048


def _elliott(values: Floats) -> Floats:
    return values / (1 + np.abs(values))


def _slope(squashed: Floats) -> Floats:
    return (1 - np.abs(squashed)) ** 2


def _biased(values: Floats) -> Floats:
    """Adds the row of ones that a layer's last column weighs."""
    return np.vstack([values, np.ones_like(values[:1])])


@dataclass(frozen=True)
class Prescreener:
    """Layers of four units, each [unit, weights and then the bias].

    Three layers judge one sample from a 12x4 window. Two judge four samples from a 16x4 window.
    """

    layers: list[Floats]

    def need(self, windows: Floats) -> Floats:
        """[judged sample, window]: above 0 where the predictor is needed."""
        centred = (windows - windows.mean(1, keepdims=True)) / np.float32(HALF_RANGE)
        return self._forward(_biased(centred.T))[0]

    def stricter(self, margin: float) -> "Prescreener":
        """Takes `margin` from every need."""
        last = self.layers[-1].copy()
        last[: 2 if len(self.layers) == 3 else 4, -1] += margin
        return Prescreener([*self.layers[:-1], last])

    def _forward(self, inputs: Floats) -> tuple[Floats, Floats, Floats]:
        """The need, what the last layer reads, and what it gives."""
        first = self.layers[0] @ inputs
        hidden = _elliott(first)
        if len(self.layers) == 2:
            out = self.layers[1] @ _biased(hidden)
            return -out, hidden, out
        hidden[0] = first[0]
        hidden = np.vstack([hidden, _elliott(self.layers[1] @ _biased(hidden))])
        out = self.layers[2] @ _biased(hidden)
        return (out[2:].max(0) - out[:2].max(0))[None], hidden, out

    def _gradients(self, inputs: Floats, gain: Floats, price: Floats) -> list[Floats]:
        """Of a logistic loss that costs `gain` for a sample missed and `price` for one taken."""
        need, hidden, out = self._forward(inputs)
        pull = (gain + price) * (0.5 + 0.5 * np.tanh(need / 2)) - gain
        if len(self.layers) == 2:
            first = (self.layers[1][:, :4].T @ -pull) * _slope(hidden)
            return [first @ inputs.T, -pull @ _biased(hidden).T]
        wins = (out[::2] >= out[1::2]).astype(np.float32)
        last = pull * np.stack([-wins[0], wins[0] - 1, wins[1], 1 - wins[1]])
        back = self.layers[2][:, :8].T @ last
        second = back[4:] * _slope(hidden[4:])
        first = back[:4] + self.layers[1][:, :4].T @ second
        first[1:] *= _slope(hidden[1:4])
        return [first @ inputs.T, second @ _biased(hidden[:4]).T, last @ _biased(hidden).T]


def train_prescreener(windows: Floats, gain: Floats, price: Floats, steps: int, rng: Generator) -> Prescreener:
    """`gain` and `price` are [judged sample, window], and 0 for a sample that is not known."""
    centred = (windows - windows.mean(1, keepdims=True)) / np.float32(HALF_RANGE)
    variances, axes = np.linalg.eigh((centred.T @ centred).astype(np.float64) / len(centred))
    whitening = (axes[:, 1:] / np.sqrt(variances[1:])).astype(np.float32)
    inputs = np.asfortranarray(_biased((centred @ whitening).T))

    widths = [len(inputs), 5] if len(gain) == 4 else [len(inputs), 5, 9]
    net = Prescreener([rng.normal(0, width**-0.5, (4, width)).astype(np.float32) for width in widths])
    optimisers = [Soap(layer[None]) for layer in net.layers]
    for step in range(steps):
        start = int(rng.integers(len(windows) - BATCH))
        batch = slice(start, start + BATCH)
        gradients = net._gradients(inputs[:, batch], gain[:, batch], price[:, batch])
        for layer, gradient, optimiser in zip(net.layers, gradients, optimisers, strict=True):
            layer -= 0.06 * (1 - step / steps) * optimiser.direction(gradient[None])[0]
    first = np.hstack([net.layers[0][:, :-1] @ whitening.T, net.layers[0][:, -1:]])
    return Prescreener([first, *net.layers[1:]])
