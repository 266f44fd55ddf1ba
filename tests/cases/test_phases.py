"""One Shan-Chen fluid as liquid and vapour, against theory."""

import numpy as np

import interfaces
from harness import LATTICES, CaseTest, faces, settings
from interfaces import A, ACENTRIC, B, COLLISIONS, LIQUID_AND_VAPOUR, equation_of_state, slab

LENGTH = 96


def van_der_waals(rho, t):
    return rho * t / (1 - B * rho) - A * rho ** 2


def carnahan_starling(rho, t):
    packing = B * rho / 4
    return rho * t * (1 + packing + packing ** 2 - packing ** 3) / (1 - packing) ** 3 - A * rho ** 2


def redlich_kwong(rho, t):
    return rho * t / (1 - B * rho) - A * rho ** 2 / np.sqrt(t) / (1 + B * rho)


def soave_factor(coefficients, reduced_temperature):
    return (1 + np.polyval(coefficients, ACENTRIC) * (1 - np.sqrt(reduced_temperature))) ** 2


def soave_redlich_kwong(rho, t):
    factor = soave_factor((-0.176, 1.574, 0.480), t / STATES["SRK"][1])
    return rho * t / (1 - B * rho) - A * factor * rho ** 2 / (1 + B * rho)


def peng_robinson(rho, t):
    factor = soave_factor((-0.26992, 1.54226, 0.37464), t / STATES["PR"][1])
    return rho * t / (1 - B * rho) - A * factor * rho ** 2 / (1 + 2 * B * rho - (B * rho) ** 2)


# The pressure, critical temperature and critical density, with a gas constant of 1.
STATES = {
    "vdW": (van_der_waals, 8 / 27 * A / B, 1 / 3 / B),
    "CSvdW": (carnahan_starling, 0.3773 * A / B, 0.5218 / B),
    "RK": (redlich_kwong, (0.08664 / 0.42748 * A / B) ** (2 / 3), 0.26 / B),
    "SRK": (soave_redlich_kwong, 0.08664 / 0.42748 * A / B, 0.26 / B),
    "PR": (peng_robinson, 0.07780 / 0.45724 * A / B, 0.253 / B),
}


class FlatInterfaceTest(CaseTest):
    def phases(self, inside, outside, lattice=9, steps=6000, **others):
        """The densities in the middle of a slab and far from it."""
        system = settings(lattice, (LENGTH, 1, 1), steps, **others)
        line = self.case(system, start=slab(LENGTH, inside, outside)).run().frame().density.ravel()
        return np.array([line[LENGTH // 2], line[0]])

    def assert_coexistence(self, collision, **others):
        found = self.phases(500, 90, collision_type=collision, **LIQUID_AND_VAPOUR, **others)
        self.assert_close(found / interfaces.coexistence(collision), 1, 0.005)

    def test_each_collision_gives_the_coexistence_of_its_forcing(self):
        for collision in COLLISIONS:
            with self.subTest(collision):
                tau = 0.8 if collision.endswith(("EDM", "Guo")) else 1
                self.assert_coexistence(collision, relaxation_fluid_0=tau)

    def test_every_lattice_gives_the_same_coexistence(self):
        for lattice in LATTICES[1:]:
            with self.subTest(lattice):
                self.assert_coexistence("BGKGuo", lattice=lattice)

    def test_the_1993_potential_separates_at_one_pressure(self):
        found = self.phases(3, 0.8, steps=20000, density_inc_0=2, interaction_0_0=-2.4)
        liquid, vapour = found / 3 - 2.4 * (2 * (1 - np.exp(-found / 2))) ** 2 / 6
        self.assertGreater(found[0], 5 * found[1])
        self.assert_close(liquid / vapour, 1, 0.001)

    def phases_of_state(self, name, reduced_temperature, **changes):
        """A change to None leaves a keyword out."""
        _, temperature, density = STATES[name]
        keywords = {**equation_of_state(name, reduced_temperature * temperature), **changes}
        return self.phases(1.3 * density, 0.7 * density, steps=20000, collision_type="BGKEDM",
                           **{key: value for key, value in keywords.items() if value is not None})

    def test_each_equation_of_state_separates_at_one_pressure(self):
        for name, (pressure, temperature, _) in STATES.items():
            with self.subTest(name):
                found = self.phases_of_state(name, 0.9)
                liquid, vapour = pressure(found, 0.9 * temperature)
                self.assertGreater(found[0], 3 * found[1])
                self.assert_close(liquid / vapour, 1, 0.005)

    def test_no_equation_of_state_separates_above_its_critical_point(self):
        for name, (_, _, density) in STATES.items():
            with self.subTest(name):
                self.assert_close(self.phases_of_state(name, 1.1) / density, 1, 0.001)

    def test_an_equation_of_state_ignores_the_sign_and_size_of_g(self):
        self.assert_close(self.phases_of_state("PR", 0.9, interaction_0_0=3),
                          self.phases_of_state("PR", 0.9), 1e-7)

    def test_the_critical_point_can_stand_for_a_and_b(self):
        for name, (pressure, temperature, density) in STATES.items():
            with self.subTest(name):
                found = self.phases_of_state(name, 0.9, eos_parameter_a=None, eos_parameter_b=None,
                                             critical_temperature_0=temperature,
                                             critical_pressure_0=pressure(density, temperature))
                self.assert_close(found / self.phases_of_state(name, 0.9), 1, 0.005)

    def test_a_temperature_field_takes_the_place_of_the_system_temperature(self):
        _, critical, density = STATES["PR"]
        system = settings(9, (LENGTH, 1), 20000, collision_type="BGKEDM", temperature_scalar=1,
                          relax_thermal=1, temperature_ini=0.9 * critical,
                          **equation_of_state("PR", 1.1 * critical))
        start = [(*row, 0.9 * critical) for row in slab(LENGTH, 1.3 * density, 0.7 * density)]
        line = self.case(system, start=start).run().frame().density.ravel()
        # Expansion cools the vapour for a while, and it may form a second slab anywhere.
        self.assert_close((line.max(), line.min()) / self.phases_of_state("PR", 0.9), 1, 0.005)


class WallTest(CaseTest):
    def test_a_negative_wall_interaction_gathers_fluid_and_keeps_its_mass(self):
        for lattice in LATTICES:
            for code, strength in (11, -0.1), (12, 0.1), (13, -0.1), (13, 0.1):
                with self.subTest(lattice=lattice, code=code, strength=strength):
                    system = settings(lattice, (3, 12, 3), 600, wall_interaction_0=strength)
                    case = self.case(system, faces(code, [1])).run()
                    line, mass = case.frame().density[1, :, 0], case.history()["mass_0"]
                    # The wall pulls the first row with g psi / 6, and half of that force acts
                    # across the link to the second, against a pressure of density / 3.
                    excess = -strength * (1 - np.exp(-line[1])) / 4
                    self.assert_close((line[1] - line[2]) / excess, 1, 0.01)
                    self.assert_close(line, line[::-1], 1e-8)
                    self.assert_close(mass / mass[0], 1, 1e-12)
