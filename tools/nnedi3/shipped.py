"""The weights as Retrace ships them. Usage, after training: python -m nnedi3.shipped WORK"""

import itertools
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .pictures import Floats
from .predictor import WINDOWS, Predictor
from .prescreener import Prescreener
from .train_predictors import load_predictor
from .train_prescreeners import load_prescreener

FAMILY = Path(__file__).parents[2] / "src" / "filters" / "nnedi3"
PRESCREENERS = FAMILY / "weights" / "prescreeners.bin"
CHOICES = [(nsize, nns, etype) for etype, nns, nsize in itertools.product(range(2), range(5), range(7))]
"""In the order of nnedi3_weights.bin."""


def _path(nsize: int, nns: int, etype: int) -> Path:
    return FAMILY / "weights" / f"predictor-{nsize}-{nns}-{etype}.bin"


def _sources(nsize: int, nns: int, etype: int) -> list[tuple[Path, int]]:
    """Where training gained nothing, a net has no file. It is that of `etype` 0, or else a smaller one repeated."""
    return [(_path(nsize, smaller, kind), smaller) for smaller in range(nns, -1, -1) for kind in (etype, 0)]


def _quantised(net: Predictor) -> bytes:
    scales = np.abs(net.layers).max(2, keepdims=True) / np.float32(32767)
    return b"".join([scales.astype("<f4").tobytes(), np.rint(net.layers / scales).astype("<i2").tobytes()])


def shipped_nets(nsize: int, nns: int, etype: int) -> list[Predictor]:
    """The two nets that `qual` 2 averages."""
    path, stored = next((path, smaller) for path, smaller in _sources(nsize, nns, etype) if path.exists())
    data, neurons = path.read_bytes(), 16 << stored
    scales = np.frombuffer(data, "<f4", 2 * neurons).reshape(2, neurons, 1)
    steps = np.frombuffer(data, "<i2", offset=scales.nbytes).reshape(2, neurons, -1)
    net = Predictor(*WINDOWS[nsize], np.tile(scales * steps, (1, 1 << (nns - stored), 1)).astype(np.float32))
    return [net, net.mirrored()]


def flattened(layer: Floats) -> Floats:
    """As nnedi3_weights.bin holds a layer: each neuron's weights in turn, then the biases."""
    return np.concatenate([layer[..., :-1].ravel(), layer[..., -1].ravel()])


def _places(pscrn: int) -> list[NDArray[np.int_]]:
    """For each layer, where in the file each of its values lies."""
    start = 0 if pscrn == 1 else 252 + 280 * (pscrn - 2)
    layers = []
    for inputs in [48, 4, 8] if pscrn == 1 else [64, 4]:
        places = start + np.arange(4 * inputs + 4)
        weights = places[:-4].reshape(4, inputs)
        if pscrn > 1:
            run = 8 if inputs == 64 else 1
            weights = weights.reshape(-1, 4, run).swapaxes(0, 1).reshape(4, inputs)
        layers.append(np.column_stack([weights, places[-4:]]))
        start += len(places)
    return layers


def shipped_prescreener(pscrn: int) -> Prescreener:
    floats = np.fromfile(PRESCREENERS, "<f4")
    return Prescreener([floats[places] for places in _places(pscrn)])


def main(work: Path) -> None:
    for nsize, nns, etype in CHOICES:
        path, packed = _path(nsize, nns, etype), _quantised(load_predictor(work, nsize, nns, etype))
        path.unlink(missing_ok=True)
        if nns == etype == 0 or packed != _quantised(shipped_nets(nsize, nns, etype)[0]):
            path.write_bytes(packed)
    floats = np.zeros(1092, "<f4")
    for pscrn in range(1, 5):
        for places, layer in zip(_places(pscrn), load_prescreener(work, pscrn).layers, strict=True):
            floats[places] = layer
    floats.tofile(PRESCREENERS)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
