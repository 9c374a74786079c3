"""Audits the public tools, and stores what the correctness report shows of them.

    audit_tools.py PYTHON SCRATCH [ROUTINE_REGEX]

PYTHON has python-control and Slycot; this interpreter needs SciPy and mpmath. Audits
that SCRATCH already holds are not run again. MORCHECK may name another launcher.
"""

import contextlib
import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from typing import Any, NamedTuple

from scipy import io

import second_route

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
STORED = ROOT / "reports/src/main/resources/org/morcheck/reports/internal/site/tools.json"
OCTAVE = ["octave-cli", "--norc", "--no-history"]
TRIES = 25
ROUTINES = {
    "Octave control": {
        "bt": ["btamodred sr", "btamodred bfsr", "btamodred bfsr, equil"],
        "spa": ["spamodred sr", "spamodred bfsr", "spamodred bfsr, equil"],
        "hna": ["hnamodred auto", "hnamodred standard", "hnamodred descriptor"],
        "minreal": ["minreal"],
        "hsv": ["hsvd"],
        "h2": ["norm 2"],
        "hinf": ["norm inf", "norm inf, tol 1e-14"],
        "poles": ["pole"],
        "gramians": ["gram"],
    },
    "python-control": {
        "bt": ["balred truncate"],
        "spa": ["balred matchdc"],
        "minreal": ["minreal"],
        "hsv": ["hsvd"],
        "h2": ["norm 2"],
        "hinf": ["norm inf", "norm inf, scipy"],
        "poles": ["poles"],
        "gramians": ["gram"],
    },
    "Slycot": {
        "bt": ["ab09ad B", "ab09ad N", "ab09md B"],
        "spa": ["ab09nd B", "ab09nd N"],
        "h2": ["ab13bd"],
        "hinf": ["ab13dd, tol 1e-14"],
    },
}


class Audit(NamedTuple):
    tool: str
    routine: str
    method: str
    time: str

    @property
    def name(self) -> str:
        return f"{self.tool}: {self.routine}, {self.time}"

    def worker(self) -> list[str]:
        if self.tool == "Octave control":
            return [*OCTAVE, str(HERE / "octave_subjects.m"), self.routine]
        return [sys.argv[1], str(HERE / "python_subjects.py"), self.routine]

    def run(self, folder: Path) -> dict[str, Any]:
        morcheck = os.environ.get("MORCHECK", str(ROOT / "morcheck"))
        flags = f"--method {self.method} --time {self.time} --tries {TRIES}".split()
        flags += ["--keep-going", "--threads", "1", "--save", str(folder), "--json"]
        worker = shlex.join(self.worker())
        result = json.loads(printed([morcheck, "audit", *flags, "--worker", worker]))
        firsts = {case["file"]: case for case in reversed(result["counterexamples"])}
        return {
            "name": self.name,
            **self._asdict(),
            **{x: result["systems"][x] for x in ("holds", "undecided", "violated")},
            "cases": self.confirm(list(firsts.values())),
        }

    def confirm(self, cases: list[dict[str, Any]]) -> list[dict[str, Any]]:
        """Run the tool on each saved case again, and measure its error with mpmath."""
        lines = [json.dumps({"in": c["file"], "out": c["file"] + ".out"}) for c in cases]
        os.environ["MORCHECK_METHOD"] = self.method
        output = printed(self.worker(), "\n".join(lines) + "\n") if cases else ""
        replies = [json.loads(x) for x in output.splitlines() if x.startswith('{"exit"')]
        confirmed = []
        for case, reply in zip(cases, replies, strict=True):
            problem = io.loadmat(case["file"])
            entry = {key: case[key] for key in ("property", "family", "states")}
            entry["system"] = {x: problem[x].tolist() for x in "ABCD"}
            entry["system"].update({x: problem[x].item() for x in ("dt", "order")})
            if reply["exit"] == 0:
                result = io.loadmat(case["file"] + ".out")
                entry["error"] = second_route.error(self.method, problem, result)
            else:
                entry["message"] = " ".join(reply["message"].split())
            confirmed.append(entry)
        return confirmed


def printed(command: list[str], given: str = "") -> str:
    run = subprocess.run(command, input=given, capture_output=True, text=True)
    return run.stdout.strip() or sys.exit(f"{shlex.join(command)}: {run.stderr}")


def finding(file: Path) -> dict[str, Any]:
    """Read a script whose comments say what it shows."""
    lines = file.read_text().splitlines()
    comments = " ".join(line[2:] for line in lines if line[:2] in ("% ", "# "))
    _, *parts = re.split(r"\b(Title|Kind|Audits|Cases|Why): ", comments)
    keys = {key.lower(): text.strip() for key, text in zip(parts[::2], parts[1::2])}
    keys["file"] = str(file)
    keys["code"] = "\n".join(line for line in lines if line[:2] not in ("% ", "# "))
    return dict(keys)


def reproduce(script: str, number: int, smallest: str) -> str:
    """Run a finding's script in its tool alone, beside its smallest case."""
    with contextlib.chdir(sys.argv[2]):
        Path(f"tool-case-{number}.json").write_text(smallest)
        return printed([*(OCTAVE if script.endswith(".m") else [sys.argv[1]]), script])


def versions() -> str:
    octave = "printf('Octave %s with control %s', version, ver('control').Version)"
    python = (
        "import control, slycot, scipy; print(f'python-control {control.__version__}"
        ", Slycot {slycot.__version__} and SciPy {scipy.__version__}')"
    )
    return "; ".join(printed(x) for x in ([*OCTAVE, "--eval", octave], [sys.argv[1], "-c", python]))


def publish(results: list[dict[str, Any]]) -> None:
    """Store the counts, with each case under the first finding that describes it."""
    findings = [finding(file) for file in sorted(HERE.glob("findings/*"))]
    for result in results:
        for case in result["cases"]:
            text = f"{case['property']} {case.get('message', '')}"
            text += " gross" if case.get("error", 0) > 0.5 else ""
            for number, known in enumerate(findings, 1):
                if re.search(known["audits"], result["name"]) and re.search(known.get("cases", ""), text):
                    case["finding"] = number
                    break
            else:
                sys.exit(f"No finding explains {result['name']}: {case}")
    for number, known in enumerate(findings, 1):
        cases = [
            {**case, "audit": result["name"]}
            for result in results
            for case in result["cases"]
            if case["finding"] == number
        ]
        smallest = min(cases, key=lambda case: len(json.dumps(case["system"])))
        errors = [case["error"] for case in cases if "error" in case]
        known.update(cases=len(cases), errors=sorted(errors), audits=smallest["audit"])
        known.update(smallest=json.dumps(smallest["system"]))
        known.update(output=reproduce(known.pop("file"), number, known["smallest"]))
    for result in results:
        result["findings"] = sorted({case["finding"] for case in result.pop("cases")})
    stored = {"versions": versions(), "tries": TRIES}
    stored.update(findings=findings, audits=results)
    STORED.parent.mkdir(exist_ok=True)
    STORED.write_text(json.dumps(stored, indent=1, ensure_ascii=False) + "\n")


def main() -> None:
    os.environ["PYTHONPATH"] = str(ROOT / "packages/python/src")
    results = []
    for audit in (
        Audit(tool, routine, method, time)
        for tool, methods in ROUTINES.items()
        for method, routines in methods.items()
        for routine in routines
        for time in ("continuous", "discrete")
    ):
        folder = Path(sys.argv[2], re.sub(r"\W+", "-", audit.name))
        kept = folder / "result.json"
        if sys.argv[3:] and not re.search(sys.argv[3], audit.name):
            continue
        if not kept.exists():
            folder.mkdir(parents=True, exist_ok=True)
            kept.write_text(json.dumps(audit.run(folder)))
        results.append(json.loads(kept.read_text()))
        print(audit.name, "violated:", results[-1]["violated"], flush=True)
    if not sys.argv[3:]:
        publish(results)


if __name__ == "__main__":
    main()
