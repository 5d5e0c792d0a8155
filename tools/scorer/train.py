"""Trains both networks on the stored examples, and writes the models that ship. Usage: python -m scorer.train WORK"""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn import functional

from . import network, temporal
from .pairs import SEED

SHIPPED = Path(__file__).parents[2] / "src/analysis/damage"
STEPS, BATCH = 6000, 48


@dataclass
class Examples:
    summaries: Tensor
    pair_summaries: Tensor
    lines: Tensor
    first_damaged: Tensor

    def __getitem__(self, rows: Tensor) -> "Examples":
        return Examples(self.summaries[rows], self.pair_summaries[rows], self.lines[rows], self.first_damaged[rows])

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def states(self) -> Tensor:
        """0 if both fields are clean, 1 or 2 if only that one is damaged, and 3 if both are."""
        return self.first_damaged.long() + 2 * self.lines.any(1).long()


def _dithered(summary: Tensor) -> Tensor:
    return summary + 0.03 * torch.randn(*summary.shape[:2], 1)


def _line_loss(logits: Tensor, batch: Examples) -> Tensor:
    lines = functional.max_pool1d(batch.lines.float()[:, None], 3, 2, 1)[:, 0]
    return functional.binary_cross_entropy_with_logits(logits, lines)


def _field_loss(reader: nn.Module, batch: Examples) -> Tensor:
    summary = batch.summaries.float()
    half = len(batch) // 2
    summary[:half] = network.mirrored(summary[:half])
    logits, line_logits = reader(_dithered(summary))
    # A clean frame that is called damaged is altered for nothing, so it weighs more.
    labels = batch.lines.any(1).float()
    return functional.binary_cross_entropy_with_logits(logits, labels, 1.5 - labels / 2) + _line_loss(
        line_logits, batch
    )


def _pair_loss(reader: nn.Module, batch: Examples) -> Tensor:
    odds, line_logits = reader(_dithered(batch.pair_summaries.float()))
    return functional.cross_entropy(functional.pad(odds, (1, 0)), batch.states) + _line_loss(line_logits, batch)


def train(reader: nn.Module, loss: Callable[[nn.Module, Examples], Tensor], sets: list[Examples]) -> None:
    optimiser = torch.optim.AdamW(reader.parameters(), weight_decay=0.1)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 6e-3, STEPS, pct_start=0.1)
    sizes = torch.tensor([float(len(examples)) for examples in sets])
    for step in range(STEPS):
        # Batches differ in height, so their statistics are frozen while the weights can still adapt to that.
        reader.train(step < 0.6 * STEPS)
        examples = sets[int(torch.multinomial(sizes, 1))]
        optimiser.zero_grad()
        loss(reader, examples[torch.randint(len(examples), (BATCH,))]).backward()
        torch.nn.utils.clip_grad_norm_(reader.parameters(), 1)
        optimiser.step()
        schedule.step()
    reader.eval()


def report(name: str, logits: Tensor, labels: Tensor) -> None:
    damaged, clean = logits[labels], logits[~labels]
    area, found, false = (x.float().mean() for x in (damaged[:, None] > clean, damaged > 0, clean > 0))
    print(f"{name}: {len(labels)} fields, area under ROC {area:.3f}, found {found:.1%}, false alarms {false:.1%}")


def export(model: nn.Module, widths: dict[str, int], outputs: list[str], name: str) -> None:
    inputs = tuple(torch.zeros(2, 1 if "luma" in plane else 2, 240, width) for plane, width in widths.items())
    torch.onnx.export(
        model.eval(),
        inputs,
        SHIPPED / name,
        input_names=list(widths),
        output_names=outputs,
        dynamic_axes={plane: {2: "lines"} for plane in widths},
        opset_version=17,
        dynamo=False,
    )


def main(work: Path) -> None:
    torch.set_num_threads(1)
    torch.manual_seed(SEED)
    sets = [Examples(**torch.load(path)) for path in sorted(work.glob("training-*.pt"))]
    reader, pair_reader = network.Reader(), temporal.PairReader()
    train(reader, _field_loss, sets)
    train(pair_reader, _pair_loss, sets)
    torch.save([reader.state_dict(), pair_reader.state_dict()], work / "readers.weights")

    validation = Examples(**torch.load(work / "validation.pt"))
    with torch.no_grad():
        labels, odds = validation.lines.any(1), pair_reader(validation.pair_summaries.float())[0]
        report("by itself", reader(validation.summaries.float())[0], labels)
        report("beside the field before", odds[:, 1:].logsumexp(1) - functional.softplus(odds[:, 0]), labels)

    alone = {"luma": network.LUMA_WIDTH, "chroma": network.CHROMA_WIDTH}
    export(network.Scorer(reader), alone, ["score", "embedding"], "embedded.onnx")
    sides = [("luma", temporal.LUMA_WIDTH), ("chroma", temporal.CHROMA_WIDTH)]
    both = {prefix + plane: width for prefix in ("", "next_") for plane, width in sides}
    export(temporal.PairScorer(pair_reader), both, ["odds"], "temporal.onnx")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
