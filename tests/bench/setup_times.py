"""Shows that the time to read and paint a geometry grows in proportion to its size.

Each row is run by `slbe --check` at several sizes. The growth is the slope of log time against log
size from the first to the last: 1 is linear and 2 quadratic. Arguments pick rows by name.
"""

import math
import pathlib
import resource
import sys
import tempfile
import typing

import numpy as np

import image_files
import surfaces
from harness import Case, settings

MOST_GROWTH = 1.2
REPEATS = 3
LAYOUT = "{:<12} {:>12} {:<18} {:>8} {:>8}"


class Row(typing.NamedTuple):
    name: str
    unit: str
    # Given a case and a side, it writes lbin.spa for a cube of that side and returns the size.
    write: typing.Callable
    sides: tuple = (64, 128, 256)
    most_seconds: float = math.inf  # At the last side.


def image_writer(encode, words="", is_flat=False):
    def write(case, side):
        grid = (side * side, side, 1) if is_flat else (side,) * 3
        case.write("lbin.sys", settings(9 if is_flat else 19, grid, 1))
        voxels = np.random.default_rng(1).integers(0, 256, grid, dtype="u1")
        (case.folder / "scan").write_bytes(encode(voxels))
        case.write("lbin.spa", [f"image scan {words.format(*grid)} above 127 13"])
        return voxels.size
    return write


def stl_writer(surface, style):
    """`surface` makes about as many triangles as asked, within 1 of the origin."""
    def write(case, side):
        triangles = surface(500_000 * (side / 256) ** 3)
        (case.folder / "part.stl").write_bytes(surfaces.binary(triangles))
        offset = [side / 2] * 3
        case.write("lbin.spa", [("stl part.stl scale", 0.45 * side, "offset", *offset, style)])
        return len(triangles) + side ** 3
    return write


def ball(count):
    return surfaces.sphere(math.ceil(math.sqrt(count / 4)))


def slivers(count):
    """Fewer triangles than asked, but each as long as the part or its radius."""
    return surfaces.cylinder(1, 2, round(count / 60))


ROWS = [
    Row("raw", "voxels", image_writer(image_files.raw, "size {} {} {}")),
    Row("png", "voxels", image_writer(image_files.png, is_flat=True)),
    Row("tiff", "voxels", image_writer(lambda voxels: image_files.tiff(voxels, deflate=True))),
    Row("stl", "triangles + nodes", stl_writer(ball, "noslip"), most_seconds=3),
    Row("stl-curved", "triangles + nodes", stl_writer(ball, "curved"), most_seconds=3),
    Row("stl-slivers", "triangles + nodes", stl_writer(slivers, "curved"), most_seconds=3),
]


def processor_seconds(case):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    case.run("--check")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure(row, side):
    with tempfile.TemporaryDirectory(prefix="mesolat-") as folder:
        case = Case(pathlib.Path(folder))
        case.write("lbin.sys", settings(19, (side,) * 3, 1))
        size = row.write(case, side)
        seconds = min(processor_seconds(case) for _ in range(REPEATS))
    print(LAYOUT.format(row.name, size, row.unit, f"{seconds:.3f}", f"{1e9 * seconds / size:.1f}"),
          flush=True)
    return size, seconds


def meets_targets(row):
    (small, quick), *_, (large, slow) = [measure(row, side) for side in row.sides]
    growth = math.log(slow / quick) / math.log(large / small)
    met = growth <= MOST_GROWTH and slow <= row.most_seconds
    limit = f", within {row.most_seconds} s" if math.isfinite(row.most_seconds) else ""
    print(f"{row.name}: growth {growth:.2f}; target <= {MOST_GROWTH}{limit}:",
          "met" if met else "MISSED")
    return met


def main(names):
    known = [row.name for row in ROWS]
    for name in set(names) - set(known):
        sys.exit(f"no row is named {name}; choose from {', '.join(known)}")
    print(LAYOUT.format("set-up", "size", "", "seconds", "ns each"))
    return 0 if all([meets_targets(row) for row in ROWS if row.name in (names or known)]) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
