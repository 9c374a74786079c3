"""The rows for the reference engine, at 50 digits on one thread."""

import scipy.io

from table.dense import model_file
from table.harness import PEERS, jmh, peer, run, versus


def arb(options, *arguments):
    program = options.folder / "arb"
    if not program.exists():
        run(["gcc", "-O2", PEERS / "arb.c", "-o", program, "-lflint-arb", "-lflint", "-lgmp"])
    return peer([program, *arguments], 1)


def product(options):
    yield ["n", "Peer", "morcheck, ns a multiply-add", "Peer, ns", "Speed ratio", "Target"]
    for index, n in enumerate(options.sizes or [240, 480]):
        nanoseconds = 1e9 / n**3
        ours = nanoseconds * jmh("ReferenceProductBenchmark.multiply", 1, warm_seconds=3, iterations=3, n=n)
        yield [n, "Arb", *versus(ours, nanoseconds * arb(options, "product", n), 1)]
        if index == 0:
            row = jmh("ReferenceProductBenchmark.apfloatRow", 1, warm_seconds=3, n=n)
            yield [n, "Apfloat loop", *versus(ours, nanoseconds * n * row, 30)]


def hankel(options):
    yield ["Model", "n", "Hankel singular values, s", "Arb's eigenvectors of A, s", "Speed ratio", "Target"]
    for model in options.models:
        for n in options.sizes or [120]:
            entries = options.folder / "a.bin"
            scipy.io.loadmat(model_file(options, model, n))["A"].tofile(entries)
            ours = jmh("ReferenceHankelBenchmark.hankelValues", 1, iterations=2, model=model.upper(), n=n)
            yield [model, n, *versus(ours, arb(options, "eig", n, entries), 1)]


GROUPS = {"reference-product": product, "reference-hankel": hankel}
