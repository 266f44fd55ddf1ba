"""Solutes and heat."""

import numpy as np

from harness import LATTICES, dimensions, faces, settings
from runs import finished
from test_scalars import box_grid, fields, gaussian, nusselt, start_rows

PRANDTL = 0.71
# Rayleigh number: the side in nodes, the steps, and the published mean Nusselt number.
HEATED_CAVITIES = {1e3: (48, 12000, 1.118), 1e4: (64, 20000, 2.243), 1e5: (128, 60000, 4.519),
                   1e6: (192, 240000, 8.800)}


def convection(rayleigh, height, diffusivity):
    """Keywords for temperatures from -1/2 to 1/2, with gravity along -y."""
    viscosity = PRANDTL * diffusivity
    return dict(temperature_scalar=1, temperature_ini=0, temperature_boussinesq_high=0.5,
                temperature_boussinesq_low=-0.5, relax_thermal=0.5 + 3 * diffusivity,
                relaxation_fluid_0=0.5 + 3 * viscosity,
                boussinesq_force_y_0=-rayleigh * viscosity * diffusivity / height**3)


def drifting_gaussian():
    """A Gaussian of width 6 and tau 0.8 drifts for 200 steps at (0.03, −0.02, 0.01) in a periodic
    box of 44 nodes a side. The error is the largest at any node, over the exact peak.
    """
    for lattice in LATTICES:
        grid, velocity = box_grid(lattice, (44, 44, 44)), (0.03, -0.02, 0.01 * (lattice != 9))
        system = settings(lattice, grid, 200, number_of_solute=1, relax_solute_0=0.8)
        blob = gaussian(grid, velocity, 0.8, 0, width=6)
        with finished(system, "", start_rows(velocity, 1, blob)) as case:
            found = fields(case)["concentration_0"]
        expected = gaussian(grid, velocity, 0.8, 200, width=6)
        yield (f"D{dimensions(lattice)}Q{lattice}", "error",
               np.abs(found - expected).max() / expected.max(), 0, 0.005, "exact")


def heated_cavity():
    """A square of air (Pr 0.71) on D2Q9 with BGK, between a hot and a cold `VBT` wall, with floor
    and ceiling of code 13. The free-fall speed is 0.1. The nodes are `Regularised`, since `ZouHe`
    diverges at Ra 10⁶, where tau is 0.55. The Nusselt number is the heat flux averaged over the
    cavity, over that of conduction alone.
    """
    for rayleigh, (side, steps, published) in HEATED_CAVITIES.items():
        diffusivity = 0.1 * side / np.sqrt(rayleigh * PRANDTL)
        system = settings(9, (side + 1, side + 2), steps, temperature_left=0.5,
                          temperature_right=-0.5, boundary_scheme="Regularised",
                          **convection(rayleigh, side, diffusivity))
        with finished(system, faces("VBT", [0]) + faces(13, [1])) as case:
            ours = nusselt(case.frame().velocity[:, 1:-1, 0, 0],
                           fields(case)["temperature"][:, 1:-1, 0], diffusivity)
        yield (f"Ra {rayleigh:,.0f}, {side}²", "Nusselt number", ours, published, 0.01 * published,
               "de Vahl Davis 1983")


def growth_rate(lattice, rayleigh, height):
    """The growth per step of one pair of rolls, from a small ripple on the conducting state."""
    grid = (round(2.016 * height), height + 1, 1)
    x, y, _ = np.indices(grid)
    ripple = np.cos(2 * np.pi * x / grid[0]) * np.sin(np.pi * y / height)
    system = settings(lattice, grid, 12000, save_span=6000, temperature_bottom=0.5,
                      temperature_top=-0.5, **convection(rayleigh, height, 1 / 6))
    start = start_rows((0, 0, 0), 1, 0.5 - y / height + 1e-4 * ripple)
    with finished(system, faces("VBT", [1]), start) as case:
        early, late = (np.sum(case.frame(number).velocity[..., 1] * ripple) for number in (1, 2))
    return np.log(late / early) / 6000


def rayleigh_benard_onset():
    """A layer 50 nodes deep between `VBT` plates, heated from below, and periodic over 2.02 depths.
    The growth rate of a small ripple is measured at Ra 1680 and 1740, and interpolated to zero.
    """
    for lattice in LATTICES:
        below, above = (growth_rate(lattice, rayleigh, 50) for rayleigh in (1680, 1740))
        yield (f"D{dimensions(lattice)}Q{lattice}", "critical Rayleigh number",
               1680 + 60 * below / (below - above), 1707.76, 17.0776, "linear stability theory")


CHECKS = [drifting_gaussian, heated_cavity, rayleigh_benard_onset]
