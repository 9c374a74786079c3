"""Times SciPy's SuperLU on σE − A, ordering included, and prints the best of its two useful orderings."""

import sys
import time

import scipy.io
import scipy.sparse.linalg

REPEATS = 2
SETTINGS = [
    {"permc_spec": "COLAMD"},
    {"permc_spec": "MMD_AT_PLUS_A", "options": {"SymmetricMode": True}},
]


def seconds(matrix, settings):
    start = time.perf_counter()
    scipy.sparse.linalg.splu(matrix, **settings)
    return time.perf_counter() - start


model = scipy.io.loadmat(sys.argv[1])
imaginary = float(sys.argv[2])
pencil = ((complex(1, imaginary) if imaginary else 1) * model["E"] - model["A"]).tocsc()
print("seconds", min(seconds(pencil, settings) for settings in SETTINGS for _ in range(REPEATS)))
