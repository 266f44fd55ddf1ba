"""The lattice Boltzmann benchmarks and their targets. Rows that are compared stand together."""

import itertools
import math
import re

import numpy as np

from harness import dimensions, faces, settings
from row import Ratio, Row, Target

FULL_WAY, HALF_WAY = 12, 13
FORCE = dict(body_force_x_0=1e-6)
MIXTURE = dict(number_of_fluid=2, interaction_0_1=3, noise_intensity=0.1)


def read_updates(_, output):
    return float(re.findall(r"(\S+) MLUPS", output)[-1]), int(re.search(r"(\d+) nodes", output)[1])


def read_fluid_updates(case, output):
    return read_updates(case, output)[0], int(re.search(r"(\d+) of them fluid", output)[1])


def read_frames(case, output):
    written = sum(path.stat().st_size for path in case.folder.glob("lbout[0-9]*.q"))
    seconds = float(re.search(r"(\S+) s of output", output)[1])
    return written / seconds / 1e6, read_updates(case, output)[1]


def lbe_row(name, title, system, space, read=read_updates, unit="MLUPS", **others):
    """`space` makes the lines of lbin.spa, which only a row that is run has need of."""
    def write(case, length):
        steps = math.ceil(length * system["total_step"])
        case.write("lbin.sys", {"save_span": 0, "dump_span": 0, **system, "total_step": steps})
        case.write("lbin.spa", space())

    real_size = 4 if system.get("precision") == "single" else 8
    traffic = 2 * system["discrete_speed"] * real_size * system.get("number_of_fluid", 1)
    return Row(name, title, ("slbe", "plbe"), write, read, unit, **{"traffic": traffic, **others})


def periodic(side=192, steps=34, lattice=19, **keywords):
    return settings(lattice, (side,) * 3, steps, **keywords), list


def cavity(side=192, steps=34, lattice=19, wall=FULL_WAY, **keywords):
    system, _ = periodic(side, steps, lattice, relaxation_fluid_0=0.6, speed_top_0=0.05, **keywords)
    walls = [line for line in faces(wall, range(dimensions(lattice))) if "top" not in line]
    return system, lambda: walls + ["face top VBB"]


def spheres(wall, side=256, radius=10, porosity=0.2):
    """Spheres at random places in a periodic box, with their images across its sides."""
    def space():
        count = round(-math.log(porosity) * side**3 / (4 / 3 * math.pi * radius**3))
        centres = np.random.default_rng(1).integers(0, side, (count, 1, 3))
        images = centres + side * np.array(list(itertools.product((-1, 0, 1), repeat=3)))
        reaches = np.linalg.norm(images - images.clip(0, side - 1), axis=-1) < radius
        return [("sphere", *centre, radius, wall) for centre in images[reaches].tolist()]
    return periodic(side, 26, **FORCE)[0], space


FULL, MOST = dict(share=Target(1.0)), dict(share=Target(0.8))
POROUS = dict(read=read_fluid_updates, share=Target(0.4), size=Target(most=300))

ROWS = [
    lbe_row("single", "Cavity, single precision", *cavity(precision="single")),
    lbe_row("cavity", "Cavity", *cavity(), **FULL, size=Target(most=180),
            palabos=("cavity", 192, 4)),
    lbe_row("large", "Cavity, 400³", *cavity(400, 18)),
    lbe_row("ranks", "Cavity, 2 ranks", *cavity(), **FULL, ranks=2),
    lbe_row("threads", "Cavity, 2 threads", *cavity(), **FULL, threads=2),
    lbe_row("half_way", "Cavity, half-way walls", *cavity(wall=HALF_WAY), **MOST),
    lbe_row("periodic", "Periodic box", *periodic(speed_ini_0=0.05), **MOST),
    lbe_row("trt_guo", "Cavity, TRTGuo with a force", *cavity(collision_type="TRTGuo", **FORCE),
            **MOST),
    lbe_row("side_100", "Cavity, 100³", *cavity(100, 130), **MOST),
    lbe_row("side_101", "Cavity, 101³", *cavity(101, 130), **MOST),
    lbe_row("d3q15", "Cavity, D3Q15", *cavity(lattice=15), **MOST),
    lbe_row("d3q27", "Cavity, D3Q27", *cavity(steps=26, lattice=27), **MOST),
    lbe_row("d2q9", "Cavity, D2Q9, 4096²", *cavity(4096, 26, lattice=9), **MOST),
    lbe_row("mrt", "Cavity, MRT", *cavity(steps=26, collision_type="MRT"), share=Target(0.6)),
    lbe_row("two_fluids", "Two Shan-Chen fluids, 100³", *periodic(100, 50, **MIXTURE),
            share=Target(0.65), size=Target(most=360), palabos=("two_fluids", 100, 4)),
    lbe_row("spheres", "Spheres, 256³", *spheres(FULL_WAY), **POROUS),
    lbe_row("spheres_half_way", "Spheres, 256³, half-way walls", *spheres(HALF_WAY), **POROUS),
    lbe_row("text", "Text frames, 100³",
            *periodic(100, 3, noise_intensity=0.1, save_span=1, output_type="ANSI"),
            read=read_frames, unit="MB/s", traffic=None, speed=Target(100)),
]

RATIOS = [
    Ratio("Single over double precision, speed", "speed", "single", "cavity", Target(1.6)),
    Ratio("Gain from 2 ranks over the probe's gain", "share", "ranks", "cavity", Target(0.9)),
    Ratio("400³ over 192³, speed", "speed", "large", "cavity", Target(0.9, 1.1)),
    Ratio("400³ over 192³, bytes a node", "size", "large", "cavity", Target(0.9, 1.1)),
    Ratio("Cavity over Palabos, speed", "speed", "cavity", "cavity", None, "palabos"),
    Ratio("Two fluids over Palabos, speed", "speed", "two_fluids", "two_fluids", Target(20),
          "palabos"),
]
