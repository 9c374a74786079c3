"""The rows for checks and audits, as whole processes. A verdict other than "holds" stops the table."""

import os
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from table.dense import LAUNCHER, model_file
from table.harness import SHARED, against, process_cost, run
from table.sparse import rail

HEADING: list[object] = ["Check", "Seconds", "Peak resident, MB", "Release 0.1.0, s", "Target, s"]
TRIES = 1000


def checked(launcher: Path | str, model: Path, flags: str) -> tuple[float, int]:
    run([launcher, "--version"])
    return process_cost([launcher, "reduce", model, "--method", *flags.split(), "--check"])


def released(model: Path, flags: str) -> float:
    """Time the release whose launcher MORCHECK_RELEASE names."""
    if "MORCHECK_RELEASE" not in os.environ:
        raise SystemExit("The targets are relative to release 0.1.0. Set MORCHECK_RELEASE to its launcher.")
    return checked(os.environ["MORCHECK_RELEASE"], model, flags)[0]


def row(name: str, model: Path, flags: str, before: float | str, target: float) -> list[object]:
    seconds, megabytes = checked(LAUNCHER, model, flags)
    return [name, seconds, megabytes, before, against(seconds <= target, f"{target:.3g}")]


def public_models(_options: Namespace) -> Iterator[list[object]]:
    iss, build = SHARED / "models/iss.mat", SHARED / "models/build.mat"
    truncation, nehari = released(iss, "bt --order 30"), released(build, "nehari")
    yield HEADING
    yield row("`bt` on iss, 270 states to 30", iss, "bt --order 30", truncation, truncation / 2)
    yield row("`hna` on iss, to 30", iss, "hna --order 30", "", 2 * truncation)
    yield row("`nehari` on build, 48 states", build, "nehari", nehari, nehari / 4)


def dense_model(options: Namespace) -> Iterator[list[object]]:
    yield HEADING
    for n in options.sizes or [1000]:
        model = model_file(options, "random", n)
        before = released(model, "bt --order 20")
        yield row(f"`bt` on random, {n} states to 20", model, "bt --order 20", before, before / 3)


def sparse_model(_options: Namespace) -> Iterator[list[object]]:
    yield HEADING
    yield row("`pvl` on rail_79841, to 42", rail(), "pvl --order 42", "", 120)


def audit(_options: Namespace) -> Iterator[list[object]]:
    yield ["Method", "Systems a second", "Target"]
    run([LAUNCHER, "--version"])
    for method in ("bt", "hna", "hna-poly", "nehari"):
        rate = TRIES / process_cost([LAUNCHER, "audit", "--method", method, "--tries", TRIES, "--seed", 1])[0]
        yield [f"`{method}`", f"{rate:.0f}", against(rate >= 30, 30)]


GROUPS = {"check": public_models, "check-dense": dense_model, "check-sparse": sparse_model, "audit": audit}
