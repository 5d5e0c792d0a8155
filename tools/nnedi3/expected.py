"""Stores the results that the shader's tests expect. Usage: python -m nnedi3.expected"""

import base64
import json

import numpy as np

from .pictures import drawing
from .rebuild import Settings, rebuild
from .shipped import FAMILY

WIDTH, HEIGHT = 70, 36
"""More than a workgroup's tile each way, and no whole number of quads."""
CASES = [
    Settings(nsize=0, nns=4, qual=2, etype=0, pscrn=1),
    Settings(nsize=1, nns=1, qual=1, etype=0, pscrn=2),
    Settings(nsize=2, nns=2, qual=1, etype=1, pscrn=3),
    Settings(nsize=3, nns=0, qual=1, etype=0, pscrn=0),
    Settings(nsize=4, nns=0, qual=2, etype=1, pscrn=0),
    Settings(nsize=5, nns=3, qual=1, etype=0, pscrn=4),
    Settings(nsize=6, nns=0, qual=1, etype=0, pscrn=1),
]


def main() -> None:
    rng = np.random.default_rng(5)
    shapes = np.asarray(drawing(WIDTH, rng))[:HEIGHT]
    grain = rng.normal(0, 3, shapes.shape) * (np.arange(WIDTH) > WIDTH // 2)
    picture = np.rint(40 + 0.65 * shapes + grain).astype(np.uint8)

    def odd_rows(settings: Settings) -> str:
        rows = rebuild(picture[::2].astype(np.float32), settings)
        return base64.b64encode(np.rint(257 * rows).astype("<u2").tobytes()).decode()

    results = {
        "width": WIDTH,
        "height": HEIGHT,
        "picture": base64.b64encode(picture.tobytes()).decode(),
        "cases": [{"settings": case._asdict(), "oddRows": odd_rows(case)} for case in CASES],
    }
    (FAMILY / "expected.json").write_text(json.dumps(results, indent=2) + "\n")


if __name__ == "__main__":
    main()
