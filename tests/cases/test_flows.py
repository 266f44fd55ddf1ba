"""Flows with exact solutions, on every lattice."""

import numpy as np

import exact
from harness import LATTICES, CaseTest, dimensions, faces, settings


class ChannelTest(CaseTest):
    def test_couette_flow_is_linear(self):
        for lattice in LATTICES:
            with self.subTest(lattice=lattice):
                top = np.array([0.05, 0, 0.02 if dimensions(lattice) == 3 else 0])
                system = settings(lattice, (5, 18, 3), 6000, speed_top_0=top[0], speed_top_2=top[2])
                frame = self.case(system, faces("VBB", [1])).run().frame()
                line = np.outer(np.linspace(0, 1, 18), top)
                self.assert_close(frame.velocity, line[:, None], 1e-10)

    def check_parabola(self, lattice, wall=13, **drive):
        system = settings(lattice, (61, 31, 1), 10000, relaxation_fluid_0=1, **drive)
        velocity = self.case(system, faces(wall, [1])).run().frame().velocity
        profile = exact.channel_profile(31, 1.11e-4, tau=1)
        self.assert_close(velocity[:, 1:-1, 0, 0], profile, 1e-3 * profile.max())
        self.assert_close(velocity[..., 1:], 0, 1e-12)

    def test_acceleration_gives_the_parabola(self):
        for lattice in LATTICES:
            with self.subTest(lattice=lattice):
                self.check_parabola(lattice, acceleration_x_0=1.11e-4)

    def test_every_solid_code_puts_the_wall_half_way(self):
        for wall in (11, 12):
            with self.subTest(wall=wall):
                self.check_parabola(9, wall, acceleration_x_0=1.11e-4)

    def test_body_force_is_per_volume_and_acceleration_per_mass(self):
        self.check_parabola(9, density_ini_0=2, body_force_0=2.22e-4)
        self.check_parabola(9, density_ini_0=2, acceleration_x_0=1.11e-4)

    def test_pressure_difference_gives_the_parabola(self):
        profile = exact.channel_profile(22, 0.004 / 3 / 41, tau=0.8)
        for lattice in LATTICES:
            with self.subTest(lattice=lattice):
                system = settings(lattice, (42, 22, 2), 5000, relaxation_fluid_0=0.8,
                                  density_lef_0=1.002, density_rig_0=0.998)
                frame = self.case(system, faces("PBB", [0]) + faces(13, [1])).run().frame()
                self.assert_close(frame.velocity[21, 1:-1, 0, 0], profile, 0.01 * profile.max())
                self.assert_close(frame.density[:, 10, 0], np.linspace(1.002, 0.998, 42),
                                  0.01 * 0.004)


class PeriodicBoxTest(CaseTest):
    def vortex_error(self, lattice, size):
        """The relative L2 error, at one Reynolds number and physical time for every size."""
        speed, tau, steps = 0.64 / size, 0.8, size * size // 8
        density, u, v = exact.taylor_green(size, speed, tau, 0)
        start = [(x, y, 0, u[x, y], v[x, y], 0, density[x, y]) for x, y in np.ndindex(size, size)]
        system = settings(lattice, (size, size, 1), steps, relaxation_fluid_0=tau)
        velocity = self.case(system, start=start).run().frame().velocity[:, :, 0, :2]
        expected = np.stack(exact.taylor_green(size, speed, tau, steps)[1:], axis=-1)
        return np.linalg.norm(velocity - expected) / np.linalg.norm(expected)

    def test_taylor_green_vortex_converges_at_second_order(self):
        for lattice in LATTICES:
            with self.subTest(lattice=lattice):
                errors = np.array([self.vortex_error(lattice, size) for size in (16, 32, 64)])
                self.assert_close(np.log2(errors[:-1] / errors[1:]), 2, 0.1)

    def test_a_force_adds_its_impulse_every_step(self):
        for lattice in LATTICES:
            with self.subTest(lattice=lattice):
                force = dict(zip("xyz", (1e-5, -2e-5, 3e-5)[:dimensions(lattice)]))
                keywords = {f"body_force_{axis}_0": value for axis, value in force.items()}
                system = settings(lattice, (5, 4, 3), 20, relaxation_fluid_0=0.7, **keywords)
                case = self.case(system).run()
                nodes, history = case.frame().density.size, case.history()
                for axis, value in force.items():
                    self.assert_close(np.diff(history[f"momentum_{axis}"]), 20 * value * nodes,
                                      1e-12)
