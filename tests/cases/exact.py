"""Exact solutions of the Navier-Stokes equations, in lattice units."""

import numpy as np


def viscosity(tau):
    return (tau - 0.5) / 3


def channel_profile(rows, acceleration, tau):
    """Speeds on the fluid rows of a channel whose first and last rows are solid."""
    width = rows - 2
    y = np.arange(width) + 0.5
    return acceleration / (2 * viscosity(tau)) * y * (width - y)


def taylor_green(size, speed, tau, step):
    """Density, u and v of a decaying vortex array in a periodic square."""
    k = 2 * np.pi / size
    x, y = k * np.indices((size, size))
    speed = speed * np.exp(-2 * viscosity(tau) * k * k * step)
    density = 1 - 0.75 * speed**2 * (np.cos(2 * x) + np.cos(2 * y))
    return density, -speed * np.cos(x) * np.sin(y), speed * np.sin(x) * np.cos(y)
