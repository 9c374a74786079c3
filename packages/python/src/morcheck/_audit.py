"""Runs the jar, and answers its problems with a function of this process."""

from __future__ import annotations

import json
import os
import select
import shutil
import signal
import subprocess
import tempfile
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ._worker import Problem, Subject, answer

# The jar's workers only pass lines on, so that the function needs no import path.
RELAY = (
    'me="$MORCHECK_RELAY/$$"; mkfifo "$me" && exec 3<>"$me" && '
    'while IFS= read -r line; do printf "%s\\n" "$line" >"$me.json"; '
    'printf "%16s" $$ >"$MORCHECK_RELAY/requests"; '
    'IFS= read -r reply <&3; printf "%s\\n" "$reply"; done'
)
NAME_BYTES = 16
VIOLATED, UNDECIDED = 1, 3


class Violation(AssertionError):
    """A failed audit. `problem` has the counterexample, `result` the whole outcome."""

    def __init__(self, finding: str, problem: Problem | None, result: dict[str, Any]):
        super().__init__(f"{finding}\n{problem}" if problem else finding)
        self.problem = problem
        self.result = result


class TooSlow(BaseException):
    """Passes through the `except Exception` of the function that it interrupts."""


def audit(
    function: Subject, method: str, *, timeout: float = 60, **flags: Any
) -> dict[str, Any]:
    """Test a function on generated systems, and raise Violation if it is wrong.

    The function takes a Problem. It returns (A, B, C, D), or an object with those
    attributes; for an analysis, the value, or (P, Q). The keywords are the flags of
    `morcheck audit`, such as tries=200, time="both", siso=True or with_="unstable".
    Returns the JSON result, and warns if some systems were undecided.
    """
    __tracebackhide__ = True
    with tempfile.TemporaryDirectory(prefix="morcheck-") as folder:
        # Calls are served in turn, so a worker's wait is no measure of one call.
        given = {"save": folder, **flags, "worker": RELAY, "timeout": 100 * timeout}
        command = [*launcher(), "audit", "--json", "--method", method, *words(given)]
        code, result = run(
            command, Path(folder), lambda w: relay(function, method, w, timeout)
        )
        if code == VIOLATED:
            raise violation(result, method)
    if code == UNDECIDED:
        reasons = (f"{r['count']} x {r['reason']}" for r in result["undecidedReasons"])
        warnings.warn("morcheck could not decide: " + "; ".join(reasons), stacklevel=2)
    return result


def launcher() -> list[str]:
    bundled = Path(__file__).with_name("morcheck.jar")
    found = os.environ.get("MORCHECK") or (
        str(bundled) if bundled.is_file() else shutil.which("morcheck")
    )
    if not found or not Path(found).is_file():
        raise FileNotFoundError(
            f"Cannot find {found or 'morcheck'}. Set MORCHECK to the launcher or jar."
        )
    home = os.environ.get("JAVA_HOME")
    java = str(Path(home, "bin", "java")) if home else "java"
    return [java, "-jar", found] if found.endswith(".jar") else [found]


def words(flags: dict[str, Any]) -> Iterator[str]:
    for name, given in flags.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        for value in given if isinstance(given, (list, tuple)) else [given]:
            if value is True:
                yield flag
            elif value is not False and value is not None:
                text = str(value).strip("()") if isinstance(value, complex) else value
                yield f"{flag}={text}"


def run(
    command: list[str], folder: Path, serve: Callable[[Path], None]
) -> tuple[int, dict[str, Any]]:
    os.mkfifo(folder / "requests")
    environment = {**os.environ, "MORCHECK_RELAY": str(folder)}
    out, err = folder / "out", folder / "err"
    with out.open("wb") as stdout, err.open("wb") as stderr:
        jar = subprocess.Popen(command, stdout=stdout, stderr=stderr, env=environment)
    try:
        with open(folder / "requests", "r+b", buffering=0) as requests:
            while jar.poll() is None:
                if select.select([requests], [], [], 0.05)[0]:
                    worker = requests.read(NAME_BYTES).decode().strip()
                    serve(folder / worker)
    finally:
        jar.terminate()
        jar.wait()
    if jar.returncode not in (0, VIOLATED, UNDECIDED) or not out.stat().st_size:
        raise RuntimeError(err.read_text("utf-8").strip())
    return jar.returncode, json.loads(out.read_bytes())


def relay(function: Subject, method: str, worker: Path, timeout: float) -> None:
    line = worker.with_suffix(".json").read_text("utf-8")
    try:
        with time_limit(timeout):
            reply = answer(function, method, line)
    except TooSlow:
        problem = Problem.load(json.loads(line)["in"], method)
        raise Violation(f"ends-in-time: it ran past {timeout} s", problem, {}) from None
    with open(worker, "r+b", buffering=0) as replies:
        replies.write(reply.encode() + b"\n")


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Interrupt Python code that runs too long, unless another timer is in use."""
    if (
        threading.current_thread() is not threading.main_thread()
        or signal.getitimer(signal.ITIMER_REAL)[0] > 0
    ):
        yield
        return

    def interrupt(*_: object) -> None:
        raise TooSlow

    before = signal.signal(signal.SIGALRM, interrupt)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def violation(result: dict[str, Any], method: str) -> Violation:
    found = result.get("counterexample") or result["baseline"]
    figures = (
        f": measured {found['measured']}, limit {found['limit']}"
        if found["measured"] is not None
        else ""
    )
    finding = f"{method}: {found['property']} is violated{figures} ({found['note']})"
    problem = Problem.load(found["file"], method) if found.get("file") else None
    return Violation(finding, problem, result)
