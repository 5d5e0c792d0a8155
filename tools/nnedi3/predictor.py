"""The predictor: a softmax blend of Elliott neurons, on a window with its mean and contrast taken out."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from .pictures import Floats
from .samples import CUBIC, Samples
from .soap import Soap

WINDOWS = [(8, 6), (16, 6), (32, 6), (48, 6), (8, 4), (16, 4), (32, 4)]
"""Width and height, by `nsize`."""
BATCH = 2048
CHUNK = 512
"""As many samples as keep a layer in the processor's cache."""


@dataclass(frozen=True)
class Predictor:
    width: int
    height: int
    layers: Floats
    """[softmax or Elliott, neuron, the window's weights and then the bias]"""

    @property
    def neurons(self) -> int:
        return int(self.layers.shape[1])

    @staticmethod
    def cubic(width: int, height: int, neurons: int) -> "Predictor":
        weights = np.zeros((2, neurons, height, width), np.float32)
        weights[1, :, height // 2 - 2 : height // 2 + 2, width // 2 - 1] = CUBIC / 4.5
        return Predictor._of(weights, np.zeros((2, neurons), np.float32))

    @staticmethod
    def _of(weights: Floats, biases: Floats) -> "Predictor":
        _, neurons, height, width = weights.shape
        flat = weights.reshape(2, neurons, -1)
        layers = np.dstack([flat - flat.mean(2, keepdims=True), biases])
        return Predictor(width, height, layers)

    def _weights(self) -> Floats:
        return self.layers[..., :-1].reshape(2, -1, self.height, self.width)

    def split(self) -> "Predictor":
        """The same function, with each neuron twice."""
        return Predictor(self.width, self.height, np.tile(self.layers, (1, 2, 1)))

    def mirrored(self) -> "Predictor":
        """Upside down: as good a net, whose errors differ."""
        return Predictor._of(self._weights()[:, :, ::-1], self.layers[..., -1])

    def widened(self, width: int, height: int) -> "Predictor":
        """Nearly the same function: a larger window has another mean and contrast."""
        weights = self._weights().copy()
        weights[1] += 1 / (5 * self.width * self.height)
        rows, columns = (height - self.height) // 2, (width - self.width) // 2
        padded = np.pad(weights, ((0, 0), (0, 0), (rows, rows), (columns, columns)))
        return Predictor._of(padded, self.layers[..., -1])

    def predict(self, windows: Floats) -> Floats:
        normal, mean, deviation = _normalised(windows)
        votes, values = self.layers[..., :-1] @ normal.T + self.layers[..., -1:]
        shares = np.exp(np.clip(votes - votes.mean(0), -80, 80))
        blend = (shares * (values / (1 + np.abs(values)))).sum(0) / shares.sum(0)
        predicted: Floats = mean + 5 * deviation * blend
        return predicted

    def errors(self, samples: Samples) -> Floats:
        """In each picture's own unit."""
        chunks = [slice(at, at + 4096) for at in range(0, len(samples.truth), 4096)]
        predicted = [self.predict(samples.cut(self.width, self.height, rows)) for rows in chunks]
        return (np.concatenate(predicted) - samples.truth) / samples.unit


def _normalised(windows: Floats) -> tuple[Floats, Floats, Floats]:
    mean = windows.mean(1)
    centred = windows - mean[:, None]
    deviation = np.sqrt(np.einsum("ij,ij->i", centred, centred) / windows.shape[1])
    centred /= np.maximum(deviation, 1e-6)[:, None]
    return centred, mean, deviation


class Trainer:
    """Trains nets of one window. It whitens the samples, and folds that back into the weights."""

    def __init__(self, samples: Samples, width: int, height: int, count: int) -> None:
        size, count = width * height, min(count, len(samples.truth))
        some, _, _ = _normalised(samples.cut(width, height, slice(100_000)))
        variances, axes = np.linalg.eigh((some.T @ some).astype(np.float64) / len(some))
        # The first axis is the window's mean, which is gone. The bias takes its place.
        self.whitening = np.zeros((size + 1, size), np.float32)
        self.whitening[:-1, 1:] = axes[:, 1:] / np.sqrt(variances[1:])
        self.whitening[-1, 0] = 1

        self.inputs = np.empty((count, size), np.float32)
        mean, deviation = np.empty((2, count), np.float32)
        for at in range(0, count, 2048):
            rows = slice(at, min(at + 2048, count))
            normal, mean[rows], deviation[rows] = _normalised(samples.cut(width, height, rows))
            np.matmul(normal, self.whitening[:-1], out=self.inputs[rows])
        self.inputs[:, 0] = 1
        self.gain = 5 * deviation / samples.unit[:count]
        self.target = (samples.truth[:count] - mean) / samples.unit[:count]
        self.weight = samples.weight[:count]

    def train(self, net: Predictor, steps: int, rate: float, knee: float, jitter: float, rng: Generator) -> Predictor:
        """Minimises a Charbonnier loss, which is squared below `knee` and absolute above it.

        `jitter` sets equal neurons apart.
        """
        layers = (net.layers @ np.linalg.pinv(self.whitening).T).astype(np.float32)
        size = layers.shape[2]
        layers[0] += rng.normal(0, jitter / np.sqrt(size), layers[0].shape).astype(np.float32)
        rates = np.array([1, 0.02], np.float32)[:, None, None] * np.float32(rate / np.sqrt(size))
        optimiser = Soap(layers)
        for step in range(steps):
            start = int(rng.integers(len(self.inputs) - BATCH))
            gradient = np.zeros_like(layers)
            for at in range(start, start + BATCH, CHUNK):
                gradient += self._gradient(layers, slice(at, at + CHUNK), knee)
            schedule = min((step + 1) / 100, 1) * (1 - step / steps)
            layers -= schedule * rates * optimiser.direction(gradient)
        layers[0] -= layers[0].mean(0)
        return Predictor(net.width, net.height, layers @ self.whitening.T)

    def _gradient(self, layers: Floats, rows: slice, knee: float) -> Floats:
        """Works in place, since memory traffic costs as much as the two products."""
        inputs, gain = self.inputs[rows], self.gain[rows]
        both = layers.reshape(-1, layers.shape[2]) @ inputs.T
        shares, values = both.reshape(2, -1, len(inputs))
        shares -= shares.max(0)
        np.exp(np.maximum(shares, -30, out=shares), out=shares)
        total = shares.sum(0)
        squash = np.abs(values)
        squash += 1
        values /= squash
        blend = np.einsum("ij,ij->j", shares, values) / total

        error = gain * blend - self.target[rows]
        shares *= self.weight[rows] * gain * error / np.sqrt(1 + (error / knee) ** 2) / total
        values -= blend
        squash *= squash
        np.divide(shares, squash, out=squash)
        shares *= values
        values[:] = squash
        return (both @ inputs).reshape(layers.shape)
