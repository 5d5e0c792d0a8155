"""Trains the scorer on the stored pairs, and writes the model that ships. Usage: python -m scorer.train WORK"""

import sys
from dataclasses import dataclass
from pathlib import Path

import torch
from torch import Tensor
from torch.nn import functional

from . import network
from .pairs import SEED

SHIPPED = Path(__file__).parents[2] / "src/analysis/damage/embedded.onnx"
STEPS, BATCH = 4000, 48
# The last pairs of each file are kept back. They show other scenes, though from the same photographs.
KEPT_BACK = 0.08


@dataclass
class Examples:
    summaries: Tensor
    lines: Tensor

    def __getitem__(self, rows: slice | Tensor) -> "Examples":
        return Examples(self.summaries[rows], self.lines[rows])

    def __len__(self) -> int:
        return len(self.lines)


def _loss(reader: network.Reader, batch: Examples) -> Tensor:
    summary = batch.summaries.float()
    half = len(batch) // 2
    summary[:half] = network.mirrored(summary[:half])
    logits, line_logits = reader(summary + 0.03 * torch.randn(*summary.shape[:2], 1))
    lines = functional.max_pool1d(batch.lines.float()[:, None], 3, 2, 1)[:, 0]
    # A clean frame that is called damaged is altered for nothing, so it weighs more.
    labels = batch.lines.any(1).float()
    verdicts = functional.binary_cross_entropy_with_logits(logits, labels, 1.5 - labels / 2)
    return verdicts + functional.binary_cross_entropy_with_logits(line_logits, lines)


def train(sets: list[Examples]) -> network.Reader:
    reader = network.Reader()
    optimiser = torch.optim.AdamW(reader.parameters(), weight_decay=0.1)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 6e-3, STEPS, pct_start=0.1)
    sizes = torch.tensor([float(len(examples)) for examples in sets])
    for step in range(STEPS):
        # Batches differ in height, so their statistics are frozen while the weights can still adapt to that.
        reader.train(step < 0.6 * STEPS)
        examples = sets[int(torch.multinomial(sizes, 1))]
        optimiser.zero_grad()
        _loss(reader, examples[torch.randint(len(examples), (BATCH,))]).backward()
        torch.nn.utils.clip_grad_norm_(reader.parameters(), 1)
        optimiser.step()
        schedule.step()
    return reader.eval()


@torch.no_grad()
def report(reader: network.Reader, name: str, examples: Examples) -> None:
    logits, labels = reader(examples.summaries.float())[0], examples.lines.any(1)
    damaged, clean = logits[labels], logits[~labels]
    area, found, false = (x.float().mean() for x in (damaged[:, None] > clean, damaged > 0, clean > 0))
    print(f"{name}: {len(examples)} fields, area under ROC {area:.3f}, found {found:.1%}, false alarms {false:.1%}")


def export(reader: network.Reader) -> None:
    inputs = (torch.zeros(2, 1, 240, network.LUMA_WIDTH), torch.zeros(2, 2, 240, network.CHROMA_WIDTH))
    torch.onnx.export(
        network.Scorer(reader).eval(),
        inputs,
        SHIPPED,
        input_names=["luma", "chroma"],
        output_names=["score", "embedding"],
        dynamic_axes={"luma": {2: "lines"}, "chroma": {2: "lines"}},
        opset_version=17,
        dynamo=False,
    )


def main(work: Path) -> None:
    torch.set_num_threads(1)
    torch.manual_seed(SEED)
    sets = {path.stem: Examples(**torch.load(path)) for path in sorted(work.glob("*.pt"))}
    reader = train([examples[: -int(KEPT_BACK * len(examples))] for examples in sets.values()])
    torch.save(reader.state_dict(), work / "reader.weights")
    for name, examples in sets.items():
        report(reader, name, examples[-int(KEPT_BACK * len(examples)) :])
    export(reader)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
