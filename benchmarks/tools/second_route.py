"""Measures how wrong a tool's result is, with mpmath and none of morcheck's code.

Each function returns a relative error. The systems are small, stable and have E = I.
"""

from typing import Any, NamedTuple

import mpmath as mp
import numpy as np

mp.mp.dps = 60
SWEEP = np.concatenate([[0], np.logspace(-4, 4, 4001)])


class System(NamedTuple):
    a: Any
    b: Any
    c: Any
    d: Any
    discrete: bool

    @classmethod
    def of(cls, stored: dict[str, Any], discrete: bool) -> "System":
        a, b, c, d = (mp.matrix(stored[name].tolist()) for name in "ABCD")
        return cls(a, b, c, d, discrete)

    def at(self, frequency: Any) -> Any:
        """Return H(iw); in discrete time, H at the bilinear image of iw."""
        s = 1j * mp.mpf(frequency)
        point = (1 + s) / (1 - s) if self.discrete else s
        return self.c * (point * mp.eye(self.a.rows) - self.a) ** -1 * self.b + self.d

    def gramians(self) -> tuple[Any, Any]:
        return self.solve(self.a, self.b), self.solve(self.a.T, self.c.T)

    def solve(self, a: Any, b: Any) -> Any:
        """Sum the series of Smith (1968), after a Cayley map in continuous time."""
        if not self.discrete:
            inverse = (mp.eye(a.rows) - a) ** -1
            a, b = inverse * (mp.eye(a.rows) + a), mp.sqrt(2) * inverse * b
        total = b * b.T
        for _ in range(40):
            total, a = total + a * total * a.T, a * a
        return total

    def hankel_values(self) -> list[Any]:
        p, q = self.gramians()
        return sorted((mp.sqrt(abs(x)) for x in eigenvalues(p * q)), reverse=True)

    def balanced(self) -> "System":
        right, left = (mp.cholesky((x + x.T) / 2) for x in self.gramians())
        u, sigma, vt = mp.svd_r(left.T * right)
        scale = mp.diag([1 / mp.sqrt(value) for value in sigma])
        w, v = scale * u.T * left.T, right * vt.T * scale
        return self._replace(a=w * self.a * v, b=w * self.b, c=self.c * v)


def eigenvalues(a: Any) -> list[Any]:
    return [a[0, 0]] if a.rows == 1 else list(mp.eig(a, right=False))


def distance(right: System, given: System) -> Any:
    frequencies = SWEEP[::125]
    size = max(mp.norm(right.at(w)) for w in frequencies)
    return max(mp.norm(right.at(w) - given.at(w)) for w in frequencies) / size


def reduced(system: System, k: int, at_rest: bool) -> System:
    a, b, c, d, discrete = system.balanced()
    kept = System(a[:k, :k], b[:k, :], c[:, :k], d, discrete)
    if not at_rest:
        return kept
    fast = (int(discrete) * mp.eye(a.rows - k) - a[k:, k:]) ** -1
    to_state, to_output = a[:k, k:] * fast, c[:, k:] * fast
    return kept._replace(
        a=kept.a + to_state * a[k:, :k],
        b=kept.b + to_state * b[k:, :],
        c=kept.c + to_output * a[k:, :k],
        d=d + to_output * b[k:, :],
    )


def hankel_excess(system: System, model: System) -> Any:
    a = mp.zeros(system.a.rows + model.a.rows)
    n = system.a.rows
    a[:n, :n], a[n:, n:] = system.a, model.a
    b = mp.matrix(system.b.tolist() + model.b.tolist())
    c = mp.matrix(system.c.T.tolist() + (-model.c).T.tolist()).T
    values = system.hankel_values()
    found = system._replace(a=a, b=b, c=c).hankel_values()[0]
    return abs(found - values[model.a.rows]) / values[0]


def peak(system: System) -> Any:
    """Refine the best of a sweep, which has the poles' own frequencies in it."""
    poles = np.array(eigenvalues(system.a), dtype=complex)
    if system.discrete:
        poles = (poles - 1) / (poles + 1)
    grid = np.unique(np.concatenate([SWEEP[::8], abs(poles), abs(poles.imag), [1e30]]))

    def gain(w: Any) -> Any:
        return max(mp.svd_c(system.at(w), compute_uv=False))

    best = max(range(len(grid)), key=lambda index: gain(grid[index]))
    low, high = mp.mpf(grid[max(best - 1, 0)]), mp.mpf(grid[best:][:2][-1])
    for _ in range(60):
        first, second = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (first, high) if gain(first) < gain(second) else (low, second)
    return max(gain(low), gain(grid[best]))


def h2(system: System) -> Any:
    if not system.discrete and mp.norm(system.d) > 0:
        return mp.inf
    square = system.c * system.gramians()[0] * system.c.T + system.d * system.d.T
    return mp.sqrt(sum(square[i, i] for i in range(square.rows)))


def miss(right: list[Any], given: Any) -> Any:
    values = given.ravel().tolist()
    if len(values) != len(right) or not np.isfinite(given).all() or mp.inf in right:
        return mp.mpf(values != right)
    worst = max(min(abs(value - x) for value in values) for x in right)
    return worst / max(abs(x) for x in right)


def error(method: str, problem: dict[str, Any], result: dict[str, Any]) -> float:
    """Return the relative error of a result; 1 if it has the wrong size."""
    system = System.of(problem, problem["dt"].item() > 0)
    if method == "gramians":
        pairs = zip(system.gramians(), (mp.matrix(result[x].tolist()) for x in "PQ"))
        return float(max(mp.norm(x - y) / mp.norm(x) for x, y in pairs))
    truths = {
        "hsv": system.hankel_values,
        "poles": lambda: eigenvalues(system.a),
        "h2": lambda: [h2(system)],
        "hinf": lambda: [peak(system)],
    }
    if method in truths:
        return float(miss(truths[method](), result[method]))
    order = int(problem["order"].item())
    if method == "minreal":
        values = system.hankel_values()
        order = sum(value > 1e-22 * values[0] for value in values)
    if len(result["A"]) != order:
        return 1.0
    model = System.of(result, system.discrete)
    if method == "hna":
        return float(hankel_excess(system, model))
    right = system if method == "minreal" else reduced(system, order, method == "spa")
    return float(distance(right, model))
