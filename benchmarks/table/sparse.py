"""The rows for sparse models, which docs/moment-matching.md and docs/performance.md hold."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

import scipy.io
import scipy.sparse

from table.harness import PEERS, ROOT, SHARED, jmh, peer, process_cost, run, versus, wall_time

RAIL = SHARED / "models/rail_79841.mat"
LAUNCHER = ROOT / "morcheck"


def rail():
    if not RAIL.exists():
        sys.exit(f"Cannot find {RAIL}, the steel profile of the Oberwolfach collection.")
    return RAIL


def factorisation(options):
    yield ["Matrix", "SuperLU, s", "UMFPACK, s", "morcheck, s", "Speed ratio", "Target", "A further shift, s"]
    for name, imaginary in (("E − A", 0), ("(1 + i)E − A", 1)):
        superlu = peer([sys.executable, PEERS / "superlu.py", rail(), imaginary])
        umfpack = peer(["octave", "--quiet", "--no-window-system", PEERS / "umfpack.m", RAIL, imaginary])
        first, further = (
            jmh(f"SparseLuBenchmark.{shift}", warm_seconds=3, file=RAIL, imaginary=imaginary)
            for shift in ("firstShift", "furtherShift")
        )
        ours, _, ratio, target = versus(first, min(superlu, umfpack), 1)
        yield [name, f"{superlu:.3g}", f"{umfpack:.3g}", ours, ratio, target, f"{further:.3g}"]


def heat_plate(side, path):
    """Five-point differences on the unit square, heated at one edge and measured at the centre."""
    line = scipy.sparse.diags([1, -2, 1], [-1, 0, 1], (side, side)) * (side + 1) ** 2
    shape = (side * side, 1)
    heated = scipy.sparse.csc_matrix(([(side + 1.0) ** 2] * side, (range(side), [0] * side)), shape)
    centre = scipy.sparse.csc_matrix(([1.0], ([side // 2 * (side + 1)], [0])), shape)
    scipy.io.savemat(path, {"A": scipy.sparse.kronsum(line, line, "csc"), "B": heated, "C": centre.T.tocsc()})
    return path


def whole_processes(model, order, rational, heap, options):
    for method, flags in (("pvl", ["--order", order]), ("arnoldi", ["--order", order]), ("rational", rational)):
        command = [LAUNCHER, "reduce", model, "--method", method, *flags, "--out", options.folder / "reduced.mat"]
        yield [method, order, heap, f"{wall_time(command, 1, JAVA_OPTS=f'-Xmx{heap}m'):.3g}"]


def large_rail(options):
    """The heap leaves room for the JVM itself within 1 GB."""
    yield ["Method", "Order", "Heap, MB", "Seconds"]
    run([LAUNCHER, "--version"])
    yield from whole_processes(rail(), 70, ["--point", "1e-4:5", "--point", "1e-2:5"], 800, options)


def large_plate(options):
    yield ["States", "Method", "Order", "Heap, MB", "Seconds"]
    run([LAUNCHER, "--version"])
    for side in options.sizes or [1000]:
        model = heat_plate(side, options.folder / "plate.mat")
        for row in whole_processes(model, 20, ["--point", "0:10", "--point", "1000:10"], 4000, options):
            yield [side * side, *row]


def filtering(options):
    yield ["Order", "One factor, ms", "For each state, µs", "Lanczos afresh, ms"]
    for order in options.sizes or [100, 200, 400, 800]:
        chase, afresh = (jmh(f"FilterBenchmark.{name}", warm_seconds=2, order=order) for name in ("chase", "lanczos"))
        yield [order, f"{1e3 * chase:.3g}", f"{1e6 * chase / order:.3g}", f"{1e3 * afresh:.4g}"]


def truncation(model: Path, folder: Path, *flags: str) -> list[object]:
    return [LAUNCHER, "reduce", model, "--method", "bt", "--order", 20, "--out", folder / "reduced.mat", *flags]


def low_rank(options: Namespace) -> Iterator[list[object]]:
    yield ["Model", "Peak resident, MB", "morcheck, s", "SciPy loop, s", "Speed ratio", "Target"]
    run([LAUNCHER, "--version"])
    seconds, megabytes = process_cost(truncation(rail(), options.folder))
    theirs = wall_time([sys.executable, PEERS / "adi.py", RAIL, 20, options.folder / "peer.mat"], 1)
    yield [RAIL.stem, megabytes, *versus(seconds, theirs, 2)]


def low_rank_limits(options: Namespace) -> Iterator[list[object]]:
    yield ["Task", "Seconds", "Peak resident, MB"]
    run([LAUNCHER, "--version"])
    checked = truncation(rail().with_stem("rail_5177"), options.folder, "--check")
    yield ["rail_5177 with --check", *process_cost(checked)]
    for side in options.sizes or [1000]:
        plate = heat_plate(side, options.folder / "plate.mat")
        yield [f"A plate of {side * side} states", *process_cost(truncation(plate, options.folder))]


GROUPS = {"sparse-lu": factorisation, "rail": large_rail, "plate": large_plate, "filter": filtering}
GROUPS |= {"low-rank": low_rank, "low-rank-limits": low_rank_limits}
