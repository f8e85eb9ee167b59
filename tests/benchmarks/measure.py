"""Runs programs and reads off their figures, in seconds and bytes."""

import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

Command = list[str | Path]
Figures = dict[str, float]


def run(command: Command) -> tuple[float, float, bytes]:
    """Returns a process's wall time, peak memory and output. A failure ends the run."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as messages:
        start = time.perf_counter()
        # A child of this script would start with the script's own peak as its own.
        status = subprocess.call(["time", "--format=\\n%M", *command], stdout=output, stderr=messages)
        seconds = time.perf_counter() - start
        messages.seek(0)
        said, _, kilobytes = messages.read().decode(errors="replace").rstrip().rpartition("\n")
        if status != 0:
            raise SystemExit(f"{' '.join(map(str, command))} ended with {status}:\n{said[-2000:]}")
        output.seek(0)
        return seconds, int(kilobytes) * 1024, output.read()


def race(commands: dict[str, Command], rounds: int) -> Figures:
    """Medians. The commands take turns, so that a busy moment slows them all alike."""
    samples: dict[str, list[float]] = {}
    for _ in range(rounds):
        for name, command in commands.items():
            seconds, memory, _ = run(command)
            samples.setdefault(name, []).append(seconds)
            samples.setdefault(f"{name} memory", []).append(memory)
    return {name: statistics.median(values) for name, values in samples.items()}


def google_benchmark(command: Command) -> Figures:
    """The time and the counters of each benchmark in a program, and the program's peak memory."""
    _, memory, output = run([*command, "--benchmark_format=json"])
    figures = {"memory": memory}
    for entry in json.loads(output)["benchmarks"]:
        if entry.get("aggregate_name", "median") != "median":
            continue
        name = entry["run_name"].split("/")[0]
        figures[name] = entry["real_time"] * 1e-9
        for counter in ("bytes", "cpuSeconds", "drawCalls", "frames"):
            if counter in entry:
                figures[f"{name} {counter}"] = entry[counter]
    return figures
