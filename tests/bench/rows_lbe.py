"""The benchmark cases and their targets."""

import math
import typing

from harness import dimensions, faces, settings


class Row(typing.NamedTuple):
    name: str
    system: dict  # lbin.sys
    space: list  # lbin.spa
    least_share: typing.Optional[float] = None  # Of the memory limit on as many cores.
    most_bytes: typing.Optional[float] = None  # Peak resident memory over the grid's nodes.
    threads: int = 1
    ranks: int = 0  # 0 runs slbe.
    fields: int = 1
    real_size: int = 8

    def nodes(self):
        return math.prod(self.system[f"grid_number_{axis}"] for axis in "xyz")

    def traffic(self):
        """Bytes that one update of a node must move: each population read and written once."""
        return 2 * self.system["discrete_speed"] * self.real_size * self.fields


def cavity(lattice, side, steps, wall=12, **others):
    system = settings(lattice, (side, side, side), steps, relaxation_fluid_0=0.6, speed_top_0=0.05,
                      **others)
    walls = [line for line in faces(wall, range(dimensions(lattice))) if "top" not in line]
    return system, walls + ["face top VBB"]


def two_fluids(lattice, side, steps):
    system = settings(lattice, (side, side, side), steps, number_of_fluid=2, interaction_0_1=3,
                      noise_intensity=0.1)
    return system, []


ROWS = [
    Row("cavity", *cavity(19, 192, 64), least_share=0.70, most_bytes=180),
    Row("two_fluids", *two_fluids(19, 100, 200), least_share=0.40, most_bytes=360, fields=2),
]
