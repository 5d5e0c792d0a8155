"""NNEDI3 on a whole picture, with the shipped weights and none of the shader's code."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from .pictures import Floats
from .samples import CUBIC
from .shipped import shipped_nets, shipped_prescreener


class Settings(NamedTuple):
    nsize: int
    nns: int
    qual: int
    etype: int
    pscrn: int


def _windows(field: Floats, width: int, height: int, lead: int) -> Floats:
    """[row, column, y, x] for the row below each of the field's. `lead` columns lie to the left."""
    margins = ((height // 2 - 1, height // 2), (lead, width - 1 - lead))
    return sliding_window_view(np.pad(field, margins, "edge"), (height, width))


def needs_predictor(field: Floats, pscrn: int) -> NDArray[np.bool_]:
    if pscrn == 0:
        return np.ones(field.shape, np.bool_)
    windows = _windows(field, 12, 4, 5) if pscrn == 1 else _windows(field, 16, 4, 6)[:, ::4]
    need = shipped_prescreener(pscrn).need(windows.reshape(-1, windows[0, 0].size))
    return need.T.reshape(len(field), -1)[:, : field.shape[1]] > 0


def rebuild(field: Floats, settings: Settings) -> Floats:
    """The row below each row of the field, in 8-bit levels."""
    nets = shipped_nets(settings.nsize, settings.nns, settings.etype)[: settings.qual]
    width, height = nets[0].width, nets[0].height
    rows = np.dot(_windows(field, 1, 4, 0)[..., 0], CUBIC)
    windows, needs = _windows(field, width, height, width // 2 - 1), needs_predictor(field, settings.pscrn)
    for row, candidates, needed in zip(rows, windows, needs, strict=True):
        chosen = candidates[needed].reshape(-1, width * height)
        row[needed] = np.mean([net.predict(chosen) for net in nets], 0)
    return rows
