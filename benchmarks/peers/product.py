"""Times NumPy's (OpenBLAS's) product of two n × n matrices, as JMH times ours."""

import sys
import time

import numpy

ITERATIONS = 4
ITERATION_SECONDS = 0.25


def iteration(a, b, c):
    calls = 0
    start = time.perf_counter()
    while time.perf_counter() - start < ITERATION_SECONDS:
        numpy.matmul(a, b, out=c)
        calls += 1
    return (time.perf_counter() - start) / calls


n = int(sys.argv[1])
matrices = numpy.random.default_rng(n).standard_normal((3, n, n))
print("seconds", min(iteration(*matrices) for _ in range(ITERATIONS + 1)))
