"""Writes lbin.raw, a made-up scan of a sandstone: bright, overlapping grains in dark pores.

The grains wrap around in y and z but, as in a real core, the two ends in x do not match.
"""

import pathlib
import random

import numpy as np

SIZE = (32, 40, 40)
GRAINS = 95
PORE, GRAIN, NOISE = 60, 190, 20


def scan():
    draw = random.Random(2).random  # Python keeps this sequence from version to version.
    x, y, z = np.indices(SIZE)
    depth = np.full(SIZE, -np.inf)
    for _ in range(GRAINS):
        radius = 4.5 + 2 * draw()
        dx = x - ((SIZE[0] + 10) * draw() - 5)
        dy, dz = ((at - side * draw() + side / 2) % side - side / 2
                  for at, side in ((y, SIZE[1]), (z, SIZE[2])))
        depth = np.maximum(depth, radius - np.sqrt(dx * dx + dy * dy + dz * dz))
    noise = np.reshape([NOISE * (draw() - draw()) for _ in range(depth.size)], SIZE)
    grey = PORE + (GRAIN - PORE) * np.clip(depth + 0.5, 0, 1) + noise
    return grey.astype("u1").tobytes(order="F")


if __name__ == "__main__":
    pathlib.Path(__file__).with_name("lbin.raw").write_bytes(scan())
