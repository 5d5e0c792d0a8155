"""Makes pairs, then trains, validates and exports the network of `learned_repair`. Run it again to resume."""

import argparse
import shutil
from pathlib import Path

import torch

from .ablation import ablate
from .export import export, write_sample
from .pairs import Material, stored
from .tapes import COMMAND
from .train import train

SHIPPED = Path(__file__).parents[2] / "src/filters/damage"
MODEL, SAMPLE = "restorer.onnx", "restorer-sample.bin"


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def main() -> None:
    parser = argparse.ArgumentParser("python -m restorer", description=__doc__)
    parser.add_argument("work", type=Path, help="the folder for pairs, the checkpoint and the model")
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--photographs", type=Path, help="a folder of pictures, which are set in motion")
    source.add_argument("--videos", type=Path, help="a folder of clean, progressive videos, which FFmpeg reads")
    parser.add_argument(
        "--tapes", type=positive, default=6, help="how many to train on, of 20 shots and up to 350 MB each"
    )
    parser.add_argument("--steps", type=positive, default=6000)
    parser.add_argument("--seed", type=positive, default=1)
    parser.add_argument("--threads", type=positive, default=1)
    parser.add_argument("--ablation", action="store_true", help="also measure what the references are worth")
    parser.add_argument("--install", action="store_true", help="replace the model that the next build ships")
    options = parser.parse_args()
    if not COMMAND.exists():
        parser.error("Retrace itself makes the pairs. Run npm run build first.")

    torch.set_num_threads(options.threads)
    work, seed = options.work, options.seed
    work.mkdir(parents=True, exist_ok=True)
    material = Material(options.videos or options.photographs, is_video=options.videos is not None)
    validation = stored(material, "validation", 1, work, seed)
    training = stored(material, "training", options.tapes, work, seed)
    network = train(training, validation, options.steps, work / "checkpoint.pt", seed)
    export(network, work / MODEL)
    write_sample(network, validation, work / SAMPLE)
    if options.install:
        for name in (MODEL, SAMPLE):
            shutil.copy(work / name, SHIPPED)
    if options.ablation:
        print(*ablate(network, material, work, seed), sep="\n")


main()
