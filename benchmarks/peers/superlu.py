"""Times SciPy's SuperLU on σE − A, with its default ordering included."""

import sys
import time

import scipy.io
import scipy.sparse.linalg

REPEATS = 3


def seconds(matrix):
    start = time.perf_counter()
    scipy.sparse.linalg.splu(matrix)
    return time.perf_counter() - start


model = scipy.io.loadmat(sys.argv[1])
imaginary = float(sys.argv[2])
pencil = ((complex(1, imaginary) if imaginary else 1) * model["E"] - model["A"]).tocsc()
print("seconds", min(seconds(pencil) for _ in range(REPEATS)))
