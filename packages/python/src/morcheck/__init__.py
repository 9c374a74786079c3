"""Test model-reduction code on generated systems, against a high-precision reference.

    def test_truncation():
        morcheck.audit(lambda p: truncate(p.A, p.B, p.C, p.D, p.order), "bt")
"""

from ._audit import Violation, audit
from ._worker import NoAnswer, Problem, serve

__all__ = ["NoAnswer", "Problem", "Violation", "audit", "serve"]
