"""Runs the cheaper validation cases in both precisions, and prints them side by side."""

import argparse
import functools
import itertools
import unittest.mock

import numpy as np

import convection
import exact
import harness
import interfaces
import phases
import spheres
import test_cavity
from harness import faces, settings
from runs import finished
from test_flows import PeriodicBoxTest
from validate import Row, with_section

MANUAL = harness.ROOT / "man/precision.md"
TABLE_HEAD = "| Case | Quantity | Published or exact | Double | Single |\n|---|---|---|---|---|"


def couette():
    with finished(settings(19, (5, 18, 3), 6000, speed_top_0=0.05), faces("VBB", [1])) as case:
        error = np.abs(case.frame().velocity[0, :, 0, 0] / 0.05 - np.linspace(0, 1, 18)).max()
    yield "D3Q19", "error over the wall's speed", error, 0


def channel():
    """This magic number makes the parabola exact, so the error is that of rounding alone."""
    for width, steps, force in (29, 15000, 1e-4), (29, 15000, 1e-10), (125, 250000, 1e-6):
        system = settings(9, (4, width + 2), steps, body_force_x_0=force, collision_type="TRTGuo",
                          trt_magic_number=3 / 16)
        profile = exact.channel_profile(width + 2, force, tau=1)
        with finished(system, faces(13, [1])) as case:
            error = np.abs(case.frame().velocity[0, 1:-1, 0, 0] - profile).max() / profile.max()
        yield f"{width} wide, peak speed {profile.max():.1g}", "error over the peak", error, 0


def vortex():
    test = PeriodicBoxTest()
    for size in 64, 256:
        yield f"{size}²", "relative L2 error", test.vortex_error(9, size), 0
    test.doCleanups()


def cavity():
    lid = test_cavity.LID_SPEED
    system = settings(9, (130, 129), 20000, speed_top_0=lid,
                      relaxation_fluid_0=0.5 + 3 * lid * 128 / 100)
    with finished(system, faces(13, [0]) + ["face bottom 13", "face top VBB"]) as case:
        u = case.frame().velocity[:, :, 0, 0] / lid
    y, published, _ = min(test_cavity.U_ON_VERTICAL, key=lambda row: row[1])
    yield "Re 100", f"u at y = {y / 128:.4f}", test_cavity.sample(u, 0.5, y / 128), published


def drop():
    system = settings(9, (64, 64), 10000, **interfaces.LIQUID_AND_VAPOUR, collision_type="BGKGuo",
                      density_ini_0=83)
    with finished(system, start=["sphere 32 32 0 15  0 0 0  520"]) as case:
        field, mass = case.frame().density[..., 0], case.history()["mass_0"]
    jump = interfaces.pressure(field[32, 32]) - interfaces.pressure(field[0, 0])
    radius = interfaces.drop_radius(interfaces.psi(field))
    yield "radius 15", "pressure jump times radius", jump * radius, None
    yield "10,000 steps", "relative change of mass", abs(mass[-1] / mass[0] - 1), 0


# A title, a check, and how many of its first rows to take; the rest are then never run.
CASES = [("Couette flow", couette, None), ("Channel", channel, None),
         ("Taylor-Green vortex", vortex, None), ("Cavity", cavity, None),
         ("Array of spheres", spheres.cubic_array, 1),
         ("Drifting Gaussian", convection.drifting_gaussian, 1),
         ("Heated cavity", convection.heated_cavity, 2),
         ("Liquid and vapour", phases.coexistence, 2), ("Drop", drop, None)]


def rows_in(precision, check, count):
    attempt = functools.partialmethod(harness.Case.attempt, "--set", f"precision={precision}")
    with unittest.mock.patch.object(harness.Case, "attempt", attempt):
        return [Row(*fields[:4], None, None) for fields in itertools.islice(check(), count)]


def lines_of(title, check, count):
    for double, single in zip(rows_in("double", check, count), rows_in("single", check, count)):
        form = ".2e" if double.published == 0 else ".7g"
        published = "" if double.published is None else f"{double.published:.6g}"
        yield (f"| {title}: {double.case} | {double.quantity} | {published} | "
               f"{double.ours:{form}} | {single.ours:{form}} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true", help="rewrite man/precision.md's table")
    options = parser.parse_args()
    lines = []
    for line in itertools.chain([TABLE_HEAD], *itertools.starmap(lines_of, CASES)):
        print(line, flush=True)
        lines.append(line)
    if options.write:
        MANUAL.write_text(with_section(MANUAL.read_text(), "precision", "\n".join(lines)))


if __name__ == "__main__":
    main()
