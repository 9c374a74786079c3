"""The rows for dense work in double."""

import sys

from table.harness import JAR, JAVA, PEERS, ROOT, against, jmh, jmh_cost, peer, process_cost, run, versus, wall_time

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
            yield [
                n,
                threads,
                *(f"{2e-9 * n**3 / time:.0f}" for time in (ours, theirs)),
                *versus(ours, theirs, 0.9)[2:],
            ]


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


def hna_over_bt(options):
    yield ["Model", "n", "bt, s", "hna, s", "bt, MB allocated", "hna, MB", "Larger ratio", "Target"]
    for model in options.models:
        for n in options.sizes or [1000]:
            bt, hna = (
                jmh_cost(f"DenseSystemBenchmark.{m}", iterations=2, model=model.upper(), n=n) for m in ("bt", "hna")
            )
            ratio = max(hna[0] / bt[0], hna[1] / bt[1])
            cells = [f"{bt[0]:.3g}", f"{hna[0]:.3g}", int(bt[1]) >> 20, int(hna[1]) >> 20]
            yield [model, n, *cells, f"{ratio:.2f}", against(ratio <= 1.5, "at most 1.5")]


def growth(options):
    """bt from file to file, with the launcher's own heap."""
    yield ["n", "Warm, s", "Allocated, MB", "Whole process, s", "Peak resident, MB"]
    run([LAUNCHER, "--version"])
    for n in options.sizes or [200, 500, 1000, 2000]:
        seconds, allocated = jmh_cost("DenseSystemBenchmark.bt", iterations=4 if n <= 1000 else 1, n=n)
        command = [LAUNCHER, "reduce", model_file(options, "random", n), "--method", "bt", "--order", 20]
        yield [
            n,
            f"{seconds:.3g}",
            int(allocated) >> 20,
            *process_cost(command + ["--out", options.folder / "reduced.mat"]),
        ]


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
    yield ["`info`, 20 states", f"{seconds:.2f}", against(seconds < 1, "under 1")]


GROUPS = {
    "product": product,
    "bt": warm("bt", [500, 1000], 2),
    "hna": warm("hna", [500, 1000], 1.5),
    "hinf": warm("hinf", [500, 1000], 2),
    "hna-over-bt": hna_over_bt,
    "growth": growth,
    "process": process,
    "startup": startup,
}
