"""Square-root balanced truncation of a stable system, with NumPy and SciPy.

morcheck audit --method bt --command 'python3 examples/python/reduce.py {in} {out}'
"""

import sys

import numpy as np
from numpy.typing import NDArray
from scipy import io, linalg

Matrix = NDArray[np.float64]


def gramian_factor(a: Matrix, b: Matrix, discrete: bool) -> Matrix:
    """Return an R for which R R' is the controllability gramian of (a, b)."""
    if discrete:
        gramian = linalg.solve_discrete_lyapunov(a, b @ b.T)
    else:
        gramian = linalg.solve_continuous_lyapunov(a, -b @ b.T)
    # Cholesky would fail where rounding has made the gramian indefinite.
    values, vectors = linalg.eigh((gramian + gramian.T) / 2)
    return np.asarray(vectors * np.sqrt(values.clip(min=0)))


def truncate(
    a: Matrix, b: Matrix, c: Matrix, order: int, discrete: bool
) -> tuple[Matrix, Matrix, Matrix]:
    """Return the reduced A, B and C. Put your own code here."""
    right = gramian_factor(a, b, discrete)
    left = gramian_factor(a.T, c.T, discrete)
    u, sigma, vt = linalg.svd(left.T @ right)
    scale = sigma[:order] ** -0.5
    w = left @ u[:, :order] * scale
    v = right @ vt[:order].T * scale
    return w.T @ a @ v, w.T @ b, c @ v


def main(source: str, target: str) -> None:
    given = io.loadmat(source)
    order, discrete = int(given["order"].item()), given["dt"].item() > 0
    a, b, c = truncate(given["A"], given["B"], given["C"], order, discrete)
    io.savemat(target, {"A": a, "B": b, "C": c, "D": given["D"]})


if __name__ == "__main__":
    main(*sys.argv[1:])
