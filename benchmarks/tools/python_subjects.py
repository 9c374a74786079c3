"""A worker for one routine of python-control or Slycot: python_subjects.py ROUTINE."""

import sys
from collections.abc import Callable
from typing import Any

import control
import numpy as np
import slycot

from morcheck import Problem, serve

Subject = Callable[[Problem], Any]


def ss(p: Problem) -> Any:
    return control.ss(p.A, p.B, p.C, p.D, p.dt)


def dico(p: Problem) -> str:
    return "D" if p.dt else "C"


def sizes(p: Problem) -> tuple[int, int, int]:
    return len(p.A), p.B.shape[1], len(p.C)


def truncation(routine: Callable[..., Any], job: str) -> Subject:
    return lambda p: (
        *routine(dico(p), job, "N", *sizes(p), p.A, p.B, p.C, nr=p.order)[1:4],
        p.D,
    )


def perturbation(job: str) -> Subject:
    return lambda p: slycot.ab09nd(dico(p), job, "N", *sizes(p), p.A, p.B, p.C, p.D, nr=p.order)[1:5]


def peak(p: Problem) -> Any:
    matrices = p.A, np.eye(len(p.A)), p.B, p.C, p.D
    return slycot.ab13dd(dico(p), "I", "N", "D", *sizes(p), *matrices, tol=1e-14)[0]


SUBJECTS: dict[str, Subject] = {
    "balred truncate": lambda p: control.balred(ss(p), p.order, "truncate"),
    "balred matchdc": lambda p: control.balred(ss(p), p.order, "matchdc"),
    "minreal": lambda p: control.minreal(ss(p), verbose=False),
    "hsvd": lambda p: control.hsvd(ss(p)),
    "norm 2": lambda p: control.norm(ss(p), 2),
    "norm inf": lambda p: control.norm(ss(p), "inf"),
    "norm inf, scipy": lambda p: control.norm(ss(p), "inf", method="scipy"),
    "poles": lambda p: control.poles(ss(p)),
    "gram": lambda p: (control.gram(ss(p), "c"), control.gram(ss(p), "o")),
    "ab09ad B": truncation(slycot.ab09ad, "B"),
    "ab09ad N": truncation(slycot.ab09ad, "N"),
    "ab09md B": truncation(slycot.ab09md, "B"),
    "ab09nd B": perturbation("B"),
    "ab09nd N": perturbation("N"),
    "ab13bd": lambda p: slycot.ab13bd(dico(p), "H", *sizes(p), p.A, p.B, p.C, p.D),
    "ab13dd, tol 1e-14": peak,
}

if __name__ == "__main__":
    serve(SUBJECTS[sys.argv[1]])
