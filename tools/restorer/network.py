"""A Swin-UNet that corrects a repaired picture from the pictures around it and from its references."""

import torch
from torch import Tensor, nn
from torch.nn import functional

# In the order of src/filters/damage/window.ts. Every one has been moved onto the first.
INPUTS = [
    "repaired",
    "lines",
    "reference_1",
    "reference_2",
    "reference_3",
    "before_2",
    "before_1",
    "after_1",
    "after_2",
]
# Among the inputs after the first.
REFERENCES = slice(1, 4)

# Tape damages whole lines, so a token is part of one: four luma samples, two of Cb and two of Cr.
RUN, TOKEN = 4, 8
WIDTHS, HEAD, WINDOW = (32, 48, 64), 16, 4
# The width of a coarse window in luma samples. A picture is a whole number of windows wide and high.
MULTIPLE = 4 * WINDOW * RUN
# A typical error of the repair, where white is 1.
UNIT = 0.02
# What a sample is drawn towards: the other inputs, the lines above and below, and the samples on either side.
PULLS = len(INPUTS) - 1 + 4
FEATURES = TOKEN + 4


def _windows(tokens: Tensor) -> Tensor:
    """From [batch, rows, columns, features] to [window, token, features]."""
    columns, features = tokens.shape[2:]
    split = tokens.reshape(-1, WINDOW, columns // WINDOW, WINDOW * features)
    return split.transpose(1, 2).reshape(-1, WINDOW * WINDOW, features)


def _joined(windows: Tensor, like: Tensor) -> Tensor:
    columns, features = like.shape[2:]
    return windows.reshape(-1, columns // WINDOW, WINDOW, WINDOW * features).transpose(1, 2).reshape(like.shape)


def _padded(tokens: Tensor, by: int) -> Tensor:
    """Shifts the windows. With no cyclic roll there is no mask, so one graph serves every size."""
    return functional.pad(tokens, (0, 0, by, by, by, by)) if by else tokens


def _cropped(tokens: Tensor, by: int) -> Tensor:
    return tokens[:, by:-by, by:-by] if by else tokens


class WindowAttention(nn.Module):
    """Each window attends to the same window of each of `sources` pictures, with a bias for relative position."""

    def __init__(self, width: int, sources: int) -> None:
        super().__init__()
        self.width, self.heads, self.sources = width, width // HEAD, sources
        self.query, self.key, self.value = (nn.Linear(width, width, bias=False) for _ in range(3))
        places = torch.cartesian_prod(torch.arange(WINDOW), torch.arange(WINDOW))
        apart = places[:, None] - places + WINDOW - 1
        self.register_buffer("offsets", apart[..., 0] * (2 * WINDOW - 1) + apart[..., 1], persistent=False)
        # The heads start on the token itself, on its line, and on its column.
        away = (torch.cartesian_prod(*[torch.arange(2.0 * WINDOW - 1)] * 2) - WINDOW + 1).abs()
        self.bias = nn.Parameter(-torch.tensor([[3.0, 3], [3, 0], [0, 3], [0, 0]])[: self.heads] @ away.T)

    def forward(self, own: Tensor, others: Tensor) -> Tensor:
        """[window, token, features] and [window, token, source, features] give the shape of the latter."""
        count = WINDOW * WINDOW

        def by_head(tokens: Tensor, sources: int) -> Tensor:
            return tokens.reshape(-1, count, sources, self.heads, HEAD).permute(0, 2, 3, 1, 4)

        query = by_head(self.query(own) * HEAD**-0.5, 1)
        key, value = by_head(self.key(others), self.sources), by_head(self.value(others), self.sources)
        shares = (query @ key.transpose(-1, -2) + self.bias[:, self.offsets]).softmax(-1)
        return (shares @ value).permute(0, 3, 1, 2, 4).reshape(-1, count, self.sources, self.width)


def _perceptron(width: int) -> nn.Sequential:
    return nn.Sequential(nn.LayerNorm(width), nn.Linear(width, 2 * width), nn.ReLU(), nn.Linear(2 * width, width))


class Swin(nn.Module):
    def __init__(self, width: int, is_shifted: bool) -> None:
        super().__init__()
        self.shift = WINDOW // 2 * is_shifted
        self.norm, self.attention = nn.LayerNorm(width), WindowAttention(width, 1)
        self.project, self.perceptron = nn.Linear(width, width), _perceptron(width)

    def forward(self, tokens: Tensor) -> Tensor:
        padded = _padded(self.norm(tokens), self.shift)
        windows = _windows(padded)
        tokens = tokens + self.project(_cropped(_joined(self.attention(windows, windows), padded), self.shift))
        return tokens + self.perceptron(tokens)


class Fusion(nn.Module):
    """Multi-reference spatial feature fusion: attention to each reference, then attention over what they gave."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.norm, self.attention = nn.LayerNorm(width), WindowAttention(width, 3)
        self.reference_norm, self.pool_query = nn.LayerNorm(width), nn.Linear(width, width)
        self.project, self.perceptron = nn.Linear(width, width), _perceptron(width)

    def forward(self, tokens: Tensor, references: Tensor) -> Tensor:
        """The references are [batch, reference, rows, columns, features]."""
        width = self.attention.width
        windows = _windows(self.norm(tokens))
        others = _windows(references.permute(0, 2, 3, 1, 4).flatten(3)).reshape(-1, WINDOW * WINDOW, 3, width)
        found = self.attention(windows, self.reference_norm(others))
        shares = ((found * self.pool_query(windows)[:, :, None]).sum(-1, keepdim=True) * width**-0.5).softmax(2)
        tokens = tokens + self.project(_joined((shares * found).sum(2), tokens))
        return tokens + self.perceptron(tokens)


class Convolution(nn.Conv2d):
    """For tokens whose features come last."""

    def forward(self, tokens: Tensor) -> Tensor:
        return super().forward(tokens.permute(0, 3, 1, 2)).permute(0, 2, 3, 1)


def _halved(tokens: Tensor) -> Tensor:
    """Joins the features of every four tokens."""
    batch, rows, columns, features = tokens.shape
    split = tokens.reshape(-1, 2, columns // 2, 2 * features).transpose(1, 2)
    return split.reshape(batch, rows // 2, columns // 2, 4 * features)


def _doubled(tokens: Tensor) -> Tensor:
    """The inverse of `_halved`."""
    batch, rows, columns, features = tokens.shape
    split = tokens.reshape(-1, columns, 2, features // 2).transpose(1, 2)
    return split.reshape(batch, 2 * rows, 2 * columns, features // 4)


def _pulls(luma: Tensor, chroma: Tensor) -> Tensor:
    """How far each of `PULLS` lies from the repaired picture: [batch, PULLS, TOKEN, tokens]."""

    def of(planes: Tensor, run: int) -> Tensor:
        own = planes[:, :1]
        around = functional.pad(own, (1, 1, 1, 1), "replicate")
        beside = [around[..., :-2, 1:-1], around[..., 2:, 1:-1], around[..., 1:-1, :-2], around[..., 1:-1, 2:]]
        apart = torch.cat([planes[:, 1:], *beside], 1) - own
        return apart.reshape(apart.shape[0], PULLS, -1, run).transpose(2, 3)

    return torch.cat([of(luma, RUN), of(chroma[:, :, 0], RUN // 2), of(chroma[:, :, 1], RUN // 2)], 2)


def _features(pulls: Tensor) -> Tensor:
    """[batch, PULLS, FEATURES, tokens]. Large differences are compressed."""
    soft = pulls / (UNIT * (UNIT + pulls.abs())).sqrt()
    luma, chroma = soft[:, :, :RUN], soft[:, :, RUN:]
    # A difference that goes with the slope along the line, or with the slope down the picture, is a displacement.
    slopes = [(luma[:, k : k + 1] - luma[:, k - 1 : k]).tanh() for k in (PULLS - 1, PULLS - 3)]
    cues = [luma.abs(), chroma.abs(), *(luma * slope for slope in slopes)]
    return torch.cat([soft, *(cue.mean(2, keepdim=True) for cue in cues)], 2)


class Restorer(nn.Module):
    """It sees only differences, and mostly says how far to follow each. So it has little to make things up from."""

    def __init__(self) -> None:
        super().__init__()
        fine, middle, coarse = WIDTHS
        self.embed = nn.Linear(PULLS * FEATURES, fine)
        self.stem = Convolution(fine, fine, 3, padding=1)
        self.embed_reference = nn.Linear(4 * FEATURES, middle)
        self.merge, self.merge_again = nn.Linear(4 * fine, middle), nn.Linear(4 * middle, coarse)
        self.encode = nn.Sequential(Swin(middle, False), Swin(middle, True))
        self.bottleneck = nn.Sequential(Swin(coarse, False), Swin(coarse, True))
        self.expand, self.expand_again = nn.Linear(coarse, 4 * middle), nn.Linear(middle, 4 * fine)
        self.fuse = nn.ModuleList([Fusion(middle), Fusion(middle)])
        self.head = Convolution(fine, fine, 3, padding=1)
        # For each pull, a share for each of two pairs of luma samples and one for colour; then a free term.
        self.shares, self.free = nn.Linear(fine, 3 * PULLS), nn.Linear(fine, TOKEN)
        for parameter in (*self.shares.parameters(), *self.free.parameters()):
            nn.init.zeros_(parameter)

    def forward(self, luma: Tensor, chroma: Tensor) -> tuple[Tensor, Tensor]:
        """From [batch, INPUTS, rows, columns] and [batch, INPUTS, 2, rows, columns / 2], the first input's residual."""
        batch, rows, columns = luma.shape[0], luma.shape[2], luma.shape[3] // RUN
        pulls = _pulls(luma, chroma)
        features = _features(pulls)

        fine = self.embed(features.flatten(1, 2).transpose(1, 2)).reshape(batch, rows, columns, -1)
        fine = fine + self.stem(fine.relu())
        middle = self.encode(self.merge(_halved(fine)))
        middle = middle + _doubled(self.expand(self.bottleneck(self.merge_again(_halved(middle)))))
        references = _halved(features[:, REFERENCES].transpose(2, 3).reshape(-1, rows, columns, FEATURES))
        references = self.embed_reference(references.reshape(batch, 3, rows // 2, columns // 2, -1))
        for fusion in self.fuse:
            middle = fusion(middle, references)
        fine = fine + _doubled(self.expand_again(middle))
        fine = (fine + self.head(fine.relu())).relu().flatten(1, 2)

        shares = self.shares(fine).transpose(1, 2).contiguous().tanh().reshape(batch, PULLS, 3, 1, -1)
        pairs = pulls.reshape(batch, PULLS, TOKEN // 2, 2, -1)
        drawn = (torch.cat([shares, shares[:, :, 2:]], 2) * pairs).sum(1).flatten(1, 2)
        residual = drawn.transpose(1, 2) + 0.25 * UNIT * self.free(fine)
        colour = residual[..., RUN:].reshape(batch, -1, 2, RUN // 2).transpose(1, 2)
        return residual[..., :RUN].reshape(batch, rows, -1), colour.reshape(batch, 2, rows, -1)
