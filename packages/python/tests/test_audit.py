"""Run against the installed package, from outside the checkout."""

import time

import numpy as np
import pytest
from scipy import linalg

import morcheck


def truncate(p):
    right = linalg.cholesky(linalg.solve_continuous_lyapunov(p.A, -p.B @ p.B.T)).T
    left = linalg.cholesky(linalg.solve_continuous_lyapunov(p.A.T, -p.C.T @ p.C)).T
    u, sigma, vt = linalg.svd(left.T @ right)
    k = p.order
    w, v = left @ u[:, :k] / sigma[:k] ** 0.5, right @ vt[:k].T / sigma[:k] ** 0.5
    return w.T @ p.A @ v, w.T @ p.B, p.C @ v, p.D


SMALL = {"tries": 4, "max_states": 3, "family": "generic"}


def test_a_right_function_passes():
    assert morcheck.audit(truncate, "bt", **SMALL)["verdict"] == "holds"


def test_a_wrong_function_fails_with_the_counterexample_as_arrays():
    with pytest.raises(morcheck.Violation) as failure:
        morcheck.audit(truncate, "spa", **SMALL)

    problem = failure.value.problem
    assert problem.A.shape == (2, 2)
    pasted = {"np": np}
    exec(str(failure.value).split("\n", 1)[1], pasted)
    assert np.array_equal(pasted["A"], problem.A)


def test_infinite_poles_are_dropped_only_where_there_is_a_state_for_them():
    singular = {**SMALL, "family": "index-one"}
    poles = morcheck.audit(lambda p: linalg.eigvals(p.A, p.E), "poles", **singular)
    assert poles["verdict"] == "holds"
    with pytest.raises(morcheck.Violation, match="infinite"):
        morcheck.audit(lambda p: [*linalg.eigvals(p.A), np.inf], "poles", **SMALL)


def test_a_function_that_hangs_is_interrupted():
    with pytest.raises(morcheck.Violation, match="ends-in-time"):
        morcheck.audit(lambda p: time.sleep(600), "bt", timeout=0.2, **SMALL)


def test_a_bad_flag_is_an_error_and_no_verdict():
    with pytest.raises(RuntimeError, match="no family"):
        morcheck.audit(truncate, "bt", family="wobbly")
