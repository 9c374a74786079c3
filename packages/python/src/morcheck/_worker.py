"""The worker's side of the protocol: a problem file in, a result file out."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import io

Matrix = NDArray[np.float64]
RESULTS = {
    "hsv": ["hsv"],
    "h2": ["h2"],
    "hinf": ["hinf"],
    "poles": ["poles"],
    "gramians": ["P", "Q"],
}


class NoAnswer(Exception):
    """Raise this to say that the method has no answer to a problem."""


@dataclass(frozen=True, eq=False)
class Problem:
    """A system, and what to do with it. What the method does not take is None."""

    A: Matrix
    B: Matrix
    C: Matrix
    D: Matrix
    dt: float
    order: int
    method: str
    E: Matrix | None = None
    point: Any = None
    blocks: Any = None
    level: float | None = None
    tolerance: float | None = None
    margin: float | None = None
    convergence: float | None = None
    Ai: Matrix | None = None
    Bi: Matrix | None = None
    Ci: Matrix | None = None
    Di: Matrix | None = None
    Ao: Matrix | None = None
    Bo: Matrix | None = None
    Co: Matrix | None = None
    Do: Matrix | None = None

    @classmethod
    def load(cls, path: str, method: str) -> Problem:
        """Read a worker's input file, or a saved case."""
        stored = io.loadmat(path)
        values = {f.name: stored[f.name] for f in fields(cls) if f.name in stored}
        for name, value in values.items():
            if name.islower():
                values[name] = value.item() if value.size == 1 else value.ravel()
        values.update(order=int(values["order"]), method=method)
        return cls(**values)

    def __str__(self) -> str:
        """Return assignments that can be pasted into Python, with every digit."""
        return "\n".join(
            f"{name} = np.array({value.tolist()})"
            if isinstance(value, np.ndarray)
            else f"{name} = {value!r}"
            for name, value in vars(self).items()
            if value is not None
        )


Subject = Callable[[Problem], Any]


def variables(result: Any, problem: Problem) -> dict[str, Any]:
    """Name the parts of whatever a function has returned."""
    method = problem.method
    names = RESULTS.get(method, list("ABCDE"))
    if isinstance(result, Mapping):
        named = dict(result)
    elif len(names) == 1:
        named = {names[0]: result}
    elif isinstance(result, (tuple, list)):
        named = dict(zip(names, result))
    else:
        named = {name: getattr(result, name, None) for name in names}
    arrays = {
        name: np.asarray(value.toarray() if hasattr(value, "toarray") else value)
        for name, value in named.items()
        if value is not None
    }
    if not arrays:
        wanted = ", ".join(names[:4])
        raise TypeError(f"The function returned {type(result).__name__}, not {wanted}.")
    if method in ("poles", "hsv") and np.size(arrays.get(method, [])) == len(problem.A):
        # Tools that list a value for each state give infinity for a singular E's other
        # eigenvalues, and as the Hankel singular value of an unstable state.
        arrays[method] = arrays[method][~np.isinf(arrays[method])]
    return arrays


def answer(function: Subject, method: str, line: str) -> str:
    """Run a function on the problem that a line names, and return the reply."""
    request = json.loads(line)
    try:
        problem = Problem.load(request["in"], method)
        io.savemat(request["out"], variables(function(problem), problem))
        return json.dumps({"exit": 0})
    except Exception as error:
        code = 4 if isinstance(error, NoAnswer) else 1
        message = f"{type(error).__name__}: {error}"[:500]
        return json.dumps({"exit": code, "message": message})


def serve(function: Subject) -> None:
    """Be the process behind `morcheck audit --worker`, until the input ends."""
    method = os.environ.get("MORCHECK_METHOD", "")
    for line in sys.stdin:
        # The function may have left a line of its own unfinished.
        print("\n" + answer(function, method, line), flush=True)
