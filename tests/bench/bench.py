"""Times the real programs on the cases in rows.py, in turn with the bandwidth probe.

The memory limit is the probe's bandwidth over the bytes that a node's update must move. A machine's
speed drifts, so each run is set against the probes on either side of it, and medians are printed.
"""

import argparse
import os
import pathlib
import re
import statistics
import subprocess
import sys
import tempfile

from harness import BIN, Case, launcher
from rows import ROWS

LAYOUT = "{:<24} {:>15} {:>7} {:>7} {:>6} {:>8} {:>11} {:>7}  {}"
HEADINGS = ("case", "ranks x threads", "MLUPS", "limit", "share", "target", "bytes/node", "target",
            "")


def run(command, threads):
    """A command's output, and the peak resident bytes of its largest process."""
    environment = {**os.environ, "OMP_NUM_THREADS": str(threads)}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"{command[0]} ended with status {process.returncode}")
    return output, usage.ru_maxrss * 1024


def measure(row, probe, repeats):
    """Median MLUPS, memory limit and share of it, and the peak bytes a node."""
    processes = max(row.ranks, 1)
    program = [*launcher(row.ranks), BIN / "plbe"] if row.ranks else [BIN / "slbe"]

    def memory_limit():
        return float(run([probe], processes * row.threads)[0]) / row.traffic() / 1e6

    speeds, limits, peak = [], [memory_limit()], 0
    with tempfile.TemporaryDirectory(prefix="mesolat-") as folder:
        case = Case(pathlib.Path(folder))
        case.write("lbin.sys", {**row.system, "save_span": 0, "dump_span": 0})
        case.write("lbin.spa", row.space)
        for _ in range(repeats):
            output, resident = run([*program, folder], row.threads)
            speeds.append(float(re.findall(r"(\S+) MLUPS", output)[-1]))
            limits.append(memory_limit())
            peak = max(peak, resident * processes)
    shares = [2 * speed / (before + after)
              for speed, before, after in zip(speeds, limits, limits[1:])]
    return (*map(statistics.median, (speeds, limits, shares)), peak / row.nodes())


def report(row, speed, limit, share, size):
    """Prints the row's line and returns whether it met its targets."""
    met = share >= (row.least_share or 0) and size <= (row.most_bytes or size)
    verdict = "MISSED" if not met else "met" if row.least_share or row.most_bytes else ""
    print(LAYOUT.format(row.name, f"{max(row.ranks, 1)} x {row.threads}", f"{speed:.1f}",
                        f"{limit:.1f}", f"{share:.2f}",
                        f">= {row.least_share:.2f}" if row.least_share else "-", f"{size:.1f}",
                        f"<= {row.most_bytes}" if row.most_bytes else "-", verdict), flush=True)
    return met


def parse_options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--probe", required=True, help="the bandwidth program")
    parser.add_argument("--repeats", type=int, default=5, help="runs of each row (5)")
    parser.add_argument("--threads", type=int, help="threads a process, in place of the row's")
    parser.add_argument("--ranks", type=int, help="plbe's ranks, in place of the row's")
    known = [row.name for row in ROWS]
    parser.add_argument("names", nargs="*", help=f"rows to run (all): {', '.join(known)}")
    options = parser.parse_args()
    for name in set(options.names) - set(known):
        parser.error(f"no row is named {name}; choose from {', '.join(known)}")
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    return options


def main():
    options = parse_options()
    changes = {key: getattr(options, key) for key in ("threads", "ranks") if getattr(options, key)}
    if changes:  # A row's targets are for its own cores.
        changes.update(least_share=None, most_bytes=None)
    rows = [row._replace(**changes) for row in ROWS if row.name in (options.names or [row.name])]
    print(LAYOUT.format(*HEADINGS), flush=True)
    verdicts = [report(row, *measure(row, options.probe, options.repeats)) for row in rows]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
