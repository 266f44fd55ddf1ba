"""Writes ring.stl beside itself: a ring, in millimetres, tilted by 30 degrees to the flow."""

import math
import pathlib
import struct

RADIUS, TUBE_RADIUS, TILT = 20, 7, math.radians(30)
AROUND, ACROSS = 32, 12


def corner(i, j):
    around, across = math.tau * (i % AROUND) / AROUND, math.tau * (j % ACROSS) / ACROSS
    reach = RADIUS + TUBE_RADIUS * math.cos(across)
    x, y = TUBE_RADIUS * math.sin(across), reach * math.cos(around)
    return (x * math.cos(TILT) - y * math.sin(TILT), x * math.sin(TILT) + y * math.cos(TILT),
            reach * math.sin(around))


records = [struct.pack("<12x9f2x", *corner(i, j), *second, *third)
           for i in range(AROUND) for j in range(ACROSS)
           for second, third in ((corner(i + 1, j), corner(i + 1, j + 1)),
                                 (corner(i + 1, j + 1), corner(i, j + 1)))]
pathlib.Path(__file__).with_name("ring.stl").write_bytes(
    struct.pack("<80sI", b"A tilted ring", len(records)) + b"".join(records))
