"""Counts what a rank of plbe sends in a step, and models runs on many ranks from that.

Eight ranks in a periodic box each have another rank in all 26 directions, as any rank inside a
large run has. man/performance.md has the model.
"""

import argparse
import math
import os
import pathlib
import re
import tempfile
import typing

import report
from harness import Case, launcher
from rows_lbe import MIXTURE, lbe_row, periodic
from timing import execute, run_program

LATENCY, BANDWIDTH = 2e-6, 2e8  # Assumed: seconds a message, and bytes a second for each rank.
RANKS = (100, 10_000)
SIDES = (100, 46, 22)  # On 10,000 ranks: 10¹⁰, 10⁹ and 10⁸ nodes.
CASES = {"One fluid": {}, "Two Shan-Chen fluids": MIXTURE}


class Sent(typing.NamedTuple):
    messages: float
    bytes: float
    collectives: float


def block_row(side, steps, keywords):
    return lbe_row("block", "", *periodic(side, steps, **keywords))


def sent_in_run(counter, ranks, side, steps, keywords):
    """The most that any rank sends."""
    with tempfile.TemporaryDirectory(prefix="mesolat-") as folder:
        block_row(side, steps, keywords).write(Case(pathlib.Path(folder)), 1)
        output, _ = execute([*launcher(ranks), counter, folder])
    return max(tuple(map(int, line)) for line in re.findall(r"sent (\d+) (\d+) (\d+)", output))


def sent_a_step(counter, ranks, side, steps, keywords):
    """Two runs differ by some steps alone, so their difference leaves set-up out."""
    short, long = (sent_in_run(counter, ranks, side, total, keywords) for total in steps)
    return Sent(*((more - less) / (steps[1] - steps[0]) for less, more in zip(short, long)))


def efficiency(work, sent, ranks):
    latencies = sent.messages + sent.collectives * 2 * math.log2(ranks)
    return work / (work + latencies * LATENCY + sent.bytes / BANDWIDTH)


def model_lines(counter, title, keywords):
    # Collectives come at pauses, many steps apart, which is too long for more ranks than cores.
    collectives = sent_a_step(counter, 2, 16, (100, 500), keywords).collectives
    for side in SIDES:
        sent = sent_a_step(counter, 8, 2 * side, (2, 4), keywords)._replace(collectives=collectives)
        speed, _ = run_program(block_row(side, math.ceil(4e7 / side**3), keywords), 1)
        shares = [efficiency(side**3 / speed / 1e6, sent, ranks) for ranks in RANKS]
        yield (title, f"{side}³", f"{sent.messages:g}", f"{sent.bytes:,.0f}", f"{collectives:g}",
               f"{speed:.1f}", *(f"{share:.3f}" for share in shares))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--counter", required=True, help="plbe, linked with count_messages.c")
    parser.add_argument("--markdown", type=pathlib.Path, metavar="FILE",
                        help="also write the results into this page, in place of earlier ones")
    options = parser.parse_args()
    os.environ["MESOLAT_TILING"] = "0x1"  # One step a pass, as on ranks that are cut along x.
    headings = ("Case", "Block", "Messages", "Bytes", "Collectives", "MLUPS",
                *(f"Model: {ranks:,} ranks" for ranks in RANKS))
    lines = [line for case in CASES.items() for line in model_lines(options.counter, *case)]
    text = report.table(headings, lines)
    print(text)
    if options.markdown:
        report.write_section(options.markdown, "scaling", text)


if __name__ == "__main__":
    main()
