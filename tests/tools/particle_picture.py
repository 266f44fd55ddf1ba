"""Draws the last frame of a particle run as shaded balls: particle_picture.py FOLDER FILE.png"""

import pathlib
import sys

import numpy as np

from dpd_harness import DpdCase
from image_files import RGB, png

PIXELS, RADIUS = 300, 0.42
COLOURS = np.array([(58, 110, 178), (244, 176, 64), (70, 170, 130), (200, 80, 90)])


def seen_from_a_corner(points):
    """Rightwards, downwards and towards the eye."""
    eye = np.array([0.55, 0.45, 0.7]) if np.ptp(points[:, 2]) > 0 else np.array([0, 0, 1.0])
    right = np.cross((0, 1, 0), eye)
    axes = np.array([right, np.cross(right, eye), eye])
    return points @ (axes / np.linalg.norm(axes, axis=1, keepdims=True)).T


def draw(frame):
    places = seen_from_a_corner(frame["Points"])
    scale = (PIXELS - 4) / (np.ptp(places[:, :2], axis=0).max() + 2 * RADIUS)
    places = (places - (places.max(0) + places.min(0)) / 2) * scale + PIXELS / 2
    reach = int(RADIUS * scale)
    down, right = np.mgrid[-reach:reach + 1, -reach:reach + 1] / (RADIUS * scale)
    height = np.sqrt(np.maximum(1 - right**2 - down**2, 0))
    light = np.round(8 * np.clip(0.45 + 0.55 * height - 0.2 * (right + down), 0, 1.1)) / 8
    picture, depth = np.full((PIXELS, PIXELS, 3), 255.0), np.full((PIXELS, PIXELS), -np.inf)
    for (x, y, z), species in zip(places, frame["species"]):
        window = np.s_[int(y) - reach:int(y) + reach + 1, int(x) - reach:int(x) + reach + 1]
        shown = (height > 0) & (z + reach * height > depth[window])
        depth[window][shown] = z + reach * height[shown]
        picture[window][shown] = light[shown, None] * COLOURS[species % len(COLOURS)]
    return picture.clip(0, 255).astype(np.uint8)


if __name__ == "__main__":
    rows = draw(DpdCase(pathlib.Path(sys.argv[1])).frame())
    pathlib.Path(sys.argv[2]).write_bytes(png(rows[::-1].swapaxes(0, 1)[:, :, None], kind=RGB))
