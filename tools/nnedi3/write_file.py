"""Writes the shipped weights for other NNEDI3 programs.

Usage: python -m nnedi3.write_file nnedi3_weights.bin
"""

import sys
from pathlib import Path

from .shipped import CHOICES, PRESCREENERS, flattened, shipped_nets


def main(path: Path) -> None:
    nets = [flattened(net.layers) for choice in CHOICES for net in shipped_nets(*choice)]
    # It may lie beside an original of the same name, which must survive.
    with path.open("xb") as file:
        file.write(PRESCREENERS.read_bytes())
        file.writelines(net.astype("<f4").tobytes() for net in nets)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
