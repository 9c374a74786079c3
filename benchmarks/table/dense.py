"""The rows for dense work in double."""

import sys

from table.harness import JAR, JAVA, PEERS, ROOT, jmh, peer, run, versus, wall_time

MODELS = ["random", "damped", "stiff"]
COMPARISON = ["morcheck, s", "Octave, s", "Speed ratio", "Target"]
LAUNCHER = ROOT / "morcheck"


def model_file(options, model, n):
    path = options.folder / f"{model}-{n}.mat"
    if not path.exists():
        run([JAVA, "-cp", JAR, "org.morcheck.benchmarks.DenseModel", model.upper(), n, path])
    return path


def octave(*arguments):
    return ["octave", "--quiet", "--no-window-system", PEERS / "dense.m", *arguments]


def product(options):
    yield ["n", "Threads", "morcheck, GFLOP/s", "OpenBLAS, GFLOP/s", "Speed ratio", "Target"]
    for n in options.sizes or [200, 333, 500, 1000, 1501, 2000]:
        for threads in (1, 2):
            ours = jmh("DoubleProductBenchmark.multiply", threads, warm_seconds=2, n=n)
            theirs = peer([sys.executable, PEERS / "product.py", n], threads)
            yield [n, threads, *(f"{2e-9 * n**3 / time:.0f}" for time in (ours, theirs)), *versus(ours, theirs, 0.9)[2:]]


def warm(method, sizes, target):
    def rows(options):
        yield ["Model", "n", *COMPARISON]
        for model in options.models:
            for n in options.sizes or sizes:
                repeats = 4 if n <= 500 else 2 if n <= 1000 else 1
                ours = jmh(f"DenseSystemBenchmark.{method}", iterations=repeats, model=model.upper(), n=n)
                theirs = peer(octave(method, model_file(options, model, n), repeats))
                yield [model, n, *versus(ours, theirs, target)]

    return rows


def process(options):
    """File to file, with the heap limited to 12 n² doubles."""
    yield ["Method", "n", "Heap, MB", *COMPARISON]
    run([LAUNCHER, "--version"])
    out = options.folder / "reduced.mat"
    for n in options.sizes or [2000]:
        model = model_file(options, "random", n)
        heap = 12 * 8 * n * n >> 20
        for method in ("bt", "hna"):
            command = [LAUNCHER, "reduce", model, "--method", method, "--order", 20, "--out", out]
            ours = wall_time(command, 1, JAVA_OPTS=f"-Xmx{heap}m")
            yield [method, n, heap, *versus(ours, wall_time(octave(method, model, 1, out), 1), 1)]


def startup(options):
    yield ["Command", "Seconds", "Target"]
    run([LAUNCHER, "--version"])
    seconds = wall_time([LAUNCHER, "info", model_file(options, "random", 20)], 5)
    yield ["`info`, 20 states", f"{seconds:.2f}", "under 1" + ("" if seconds < 1 else ", missed")]


GROUPS = {
    "product": product,
    "bt": warm("bt", [200, 500, 1000, 2000], 1.5),
    "hna": warm("hna", [500, 1000, 2000], 1.5),
    "hinf": warm("hinf", [500], 2),
    "process": process,
    "startup": startup,
}
