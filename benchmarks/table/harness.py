"""Runs JMH and the peers under the same conditions. Each side's figure is its best of several."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
JAR = ROOT / "benchmarks/target/benchmarks.jar"
PEERS = ROOT / "benchmarks/peers"
SHARED = ROOT.parent / "shared"
JAVA = str(Path(os.environ["JAVA_HOME"]) / "bin/java") if "JAVA_HOME" in os.environ else "java"
CORES = len(os.sched_getaffinity(0))

# The launcher's options.
JVM_OPTIONS = ["--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC", "-XX:+UseTransparentHugePages", "-Xmn256m"]
JVM_OPTIONS += ["-XX:FreqInlineSize=35", "-XX:InlineSmallCode=500", "-XX:-UseBimorphicInlining"]


def run(command, threads=CORES, **variables):
    """Returns what a command prints. OpenBLAS is left to choose its own kernel."""
    environment = {key: value for key, value in os.environ.items() if not key.startswith("OPENBLAS_")}
    environment.update(variables, OPENBLAS_NUM_THREADS=str(threads))
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, env=environment, capture_output=True, text=True, cwd=ROOT)
    except FileNotFoundError:
        sys.exit(f"Cannot find {words[0]}; docs/performance.md lists what to install.")
    if done.returncode != 0:
        sys.exit(f"{' '.join(words)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout + done.stderr


def build():
    run(["mvn", "-B", "-q", "-pl", "benchmarks", "-am", "-Dmaven.test.skip=true", "package"])


def machine():
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    kernel = re.search(r"Core: (\w+)", run([sys.executable, "-c", "import numpy"], OPENBLAS_VERBOSE="2"))
    java = run([JAVA, "--version"]).splitlines()[0]
    name = processor[1] if processor else "Unknown processor"
    return f"{name}, {CORES} cores; {java}; OpenBLAS kernel {kernel[1] if kernel else 'unknown'}"


def jmh(benchmark, threads=CORES, **settings):
    """Returns the seconds of one call, averaged over the best iteration."""
    return jmh_cost(benchmark, threads, **settings)[0]


def jmh_cost(benchmark, threads=CORES, warm_seconds=4, iterations=4, iteration_seconds=0.25, **parameters):
    """Returns those seconds, and the bytes that one call allocates."""
    with tempfile.NamedTemporaryFile(suffix=".json") as result:
        command = [JAVA, "-jar", JAR, rf"\.{benchmark}$", "-f", 1, "-foe", "true", "-bm", "avgt", "-tu", "s"]
        command += ["-wi", 1, "-w", f"{warm_seconds}s", "-i", iterations, "-r", f"{int(1000 * iteration_seconds)}ms"]
        command += ["-prof", "gc", "-rf", "json", "-rff", result.name]
        command += ["-jvmArgsAppend", " ".join(JVM_OPTIONS + [f"-Dmorcheck.threads={threads}"])]
        for name, value in parameters.items():
            command += ["-p", f"{name}={value}"]
        run(command)
        figures = json.loads(Path(result.name).read_text())[0]
        return min(figures["primaryMetric"]["rawData"][0]), figures["secondaryMetrics"]["gc.alloc.rate.norm"]["score"]


def peer(command, threads=CORES):
    """Returns the figure on the line 'seconds …' that a peer script prints."""
    return float(re.search(r"^seconds (\S+)", run(command, threads), re.MULTILINE)[1])


def wall_time(command, repeats, **variables):
    """Returns the seconds of a whole process."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        run(command, **variables)
        times.append(time.perf_counter() - start)
    return min(times)


def process_cost(command):
    """Returns the seconds and the peak resident megabytes of a whole process."""
    seconds, kilobytes = run(["time", "-f", "%e %M", *command]).split()[-2:]
    return float(seconds), int(kilobytes) // 1024


def against(met, target):
    """Returns the cell that states a target."""
    return f"{target}" + ("" if met else ", missed")


def versus(ours, theirs, target):
    """Returns the cells that compare two times, given the wanted ratio of speeds."""
    ratio = theirs / ours
    return [f"{ours:.3g}", f"{theirs:.3g}", f"{ratio:.2f}", against(ratio >= target, target)]


def print_table(title, rows):
    """Prints rows as they come; the first is the heading."""
    print(f"\n### {title}\n")
    for index, row in enumerate(rows):
        print("| " + " | ".join(str(cell) for cell in row) + " |", flush=True)
        if index == 0:
            print("|" + " --- |" * len(row))
