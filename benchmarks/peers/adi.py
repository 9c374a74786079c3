"""Balanced truncation of a symmetric sparse model, file to file, by a plain low-rank ADI loop in SciPy.

Usage: adi.py MODEL.mat ORDER REDUCED.mat. The shifts are Wachspress's optimal real ones, for a
relative residual of 1e-10. One SuperLU factorisation for each shift serves both gramians.
"""

import sys

import numpy
import numpy.typing
import scipy.io
import scipy.sparse
import scipy.sparse.linalg
import scipy.special

Array = numpy.typing.NDArray[numpy.float64]
Sparse = scipy.sparse.csc_matrix

RESIDUAL = 1e-10


def shifts(a: Sparse, e: Sparse) -> Array:
    def largest(top: Sparse, bottom: Sparse) -> float:
        solve = scipy.sparse.linalg.splu(bottom).solve
        ratio = scipy.sparse.linalg.LinearOperator(a.shape, lambda x: solve(top @ x))
        return float(abs(scipy.sparse.linalg.eigs(ratio, 1, tol=1e-2, v0=numpy.ones(a.shape[0]))[0][0]))

    low, high = 1 / largest(e, a), largest(a, e)
    count = int(numpy.ceil(numpy.log(4 / RESIDUAL) * numpy.log(4 * high / low) / numpy.pi**2))
    complement = (low / high) ** 2
    places = (2 * numpy.arange(count) + 1) / (2 * count) * scipy.special.ellipkm1(complement)
    # dn loses its digits in the second half of the period, where dn(K − u) = k′/dn(u) serves.
    upper = high * scipy.special.ellipj(places[: (count + 1) // 2], 1 - complement)[2]
    return -numpy.concatenate([upper, low * high / upper[: count // 2]])


def main(source: str, order: int, target: str) -> None:
    model = scipy.io.loadmat(source)
    a = Sparse(model["A"])
    e = Sparse(model.get("E", scipy.sparse.identity(a.shape[0])))
    b, c = (Sparse(model[name]).toarray() for name in "BC")
    residual = numpy.hstack([b, c.T])
    blocks = []
    for shift in shifts(a, e):
        iterate = scipy.sparse.linalg.splu(a + shift * e).solve(residual)
        residual = residual - 2 * shift * (e @ iterate)
        blocks.append(numpy.sqrt(-2 * shift) * iterate)
    right = numpy.hstack([block[:, : b.shape[1]] for block in blocks])
    left = numpy.hstack([block[:, b.shape[1] :] for block in blocks])
    u, values, vt = numpy.linalg.svd(left.T @ (e @ right))
    w = left @ (u[:, :order] / numpy.sqrt(values[:order]))
    v = right @ (vt[:order].T / numpy.sqrt(values[:order]))
    scipy.io.savemat(target, {"A": w.T @ (a @ v), "B": w.T @ b, "C": c @ v})
    print("values", *values[:order])


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3])
