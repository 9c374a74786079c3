"""The rows for checks and audits, as whole processes. A verdict other than "holds" stops the table."""

from table.dense import LAUNCHER, model_file
from table.harness import SHARED, against, process_cost, run

HEADING = ["Model", "Seconds", "Peak resident, MB", "Target"]
TRIES = 200


def checked(model):
    run([LAUNCHER, "--version"])
    return process_cost([LAUNCHER, "reduce", model, "--method", "bt", "--order", 20, "--check"])


def public_models(_options):
    yield HEADING
    yield ["CDplayer, 120 states", *checked(SHARED / "models/CDplayer.mat"), ""]
    seconds, megabytes = checked(SHARED / "models/iss.mat")
    yield ["iss, 270 states", seconds, megabytes, against(seconds <= 60 and megabytes < 2048, "60 s, 2 GB")]


def dense_model(options):
    yield HEADING
    for n in options.sizes or [1000]:
        seconds, megabytes = checked(model_file(options, "random", n))
        yield [f"random, {n} states", seconds, megabytes, against(seconds <= 600, "600 s")]


def audit(_options):
    yield ["Method", "Systems a second", "Target"]
    run([LAUNCHER, "--version"])
    for method in ("bt", "spa", "hna", "modal"):
        rate = TRIES / process_cost([LAUNCHER, "audit", "--method", method, "--tries", TRIES, "--seed", 1])[0]
        yield [method, f"{rate:.1f}", against(rate >= 20, 20)]


GROUPS = {"check": public_models, "check-dense": dense_model, "audit": audit}
