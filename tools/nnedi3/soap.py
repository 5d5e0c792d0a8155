"""SOAP (Vyas et al., 2024): Adam in the eigenbasis of the gradients' row and column covariances."""

import numpy as np

from .pictures import Floats

MOMENTUM, MEMORY = 0.95, 0.99
STEPS_PER_BASIS = 40


class Soap:
    """Optimises a stack of matrices, [matrix, row, column]."""

    def __init__(self, like: Floats) -> None:
        count, rows, columns = like.shape
        self.steps = 0
        self.mean, self.square = np.zeros_like(like), np.zeros_like(like)
        self.of_rows = np.zeros((count, rows, rows), np.float32)
        self.of_columns = np.zeros((count, columns, columns), np.float32)
        self.left, self.right = self.of_rows, self.of_columns

    def direction(self, gradient: Floats) -> Floats:
        if self.steps % 4 == 0:
            self.of_rows += 0.04 * (gradient @ gradient.mT - self.of_rows)
            self.of_columns += 0.04 * (gradient.mT @ gradient - self.of_columns)
        if self.steps % STEPS_PER_BASIS == 0:
            mean = self.left @ self.mean @ self.right.mT
            self.left, self.right = _basis(self.of_rows), _basis(self.of_columns)
            self.mean = self.left.mT @ mean @ self.right
        self.steps += 1
        turned = self.left.mT @ gradient @ self.right
        self.mean += (1 - MOMENTUM) * (turned - self.mean)
        self.square += (1 - MEMORY) * (turned**2 - self.square)
        deviation = np.sqrt(self.square / (1 - MEMORY**self.steps)) + 1e-12
        direction: Floats = self.left @ (self.mean / deviation) @ self.right.mT
        return direction


def _basis(covariance: Floats) -> Floats:
    return np.linalg.eigh(covariance).eigenvectors.astype(np.float32)
