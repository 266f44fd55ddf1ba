"""Every collision type, the incompressible equilibrium, Smagorinsky and regularised nodes."""

import itertools

import numpy as np

import exact
from harness import LATTICES, SIDES, CaseTest, dimensions, faces, settings
from test_decomposition import obstacle_course, open_box
from test_scalars import start_rows

FORCINGS = ("", "EDM", "Guo")
OPERATORS = ("BGK", "TRT", "MRT")
COLLISIONS = [operator + forcing for operator in OPERATORS for forcing in FORCINGS]


class TransportCoefficientTest(CaseTest):
    def test_viscosity_and_force(self):
        """An oblique shear wave decays while a uniform force speeds the whole box up."""
        grid, tau, density = (80, 40, 1), 0.8, 2
        k = 2 * np.pi / np.array(grid[:2])
        phase = np.tensordot(k, np.indices(grid)[:2], 1)
        for lattice in LATTICES:
            deep = lattice != 9
            force = np.array([2e-6, -3e-6, 4e-6 * deep])
            forces = {f"body_force_{axis}": value for axis, value in enumerate(force)}
            start = start_rows(np.sin(phase)[..., None] * (2e-3, -1e-3, 1e-3 * deep),
                               np.full(grid, density))
            case = self.case(settings(lattice, grid, 200, save_span=100, relaxation_fluid_0=tau,
                                      output_type="Binary", **forces), "", start)
            for collision in COLLISIONS:
                with self.subTest(lattice=lattice, collision=collision):
                    case.run("--set", f"collision_type={collision}")
                    early, late = (case.frame(number).velocity[..., :dimensions(lattice)]
                                   for number in (1, 2))
                    before, after = (np.abs(np.tensordot(np.exp(1j * phase), velocity, 3))
                                     for velocity in (early, late))
                    self.assert_close(np.log(before / after) / (100 * k @ k),
                                      exact.viscosity(tau), 0.005 * exact.viscosity(tau))
                    gain = [np.diff(case.history()[f"momentum_{axis}"]) for axis in "xyz"]
                    self.assert_close(np.transpose(gain), 100 * force * phase.size, 1e-10)

    def test_bulk_viscosity_damps_sound(self):
        size, tau, steps = 128, 0.6, 2217  # Ten periods, so the wave ends at full height.
        k = 2 * np.pi / size
        wave = np.cos(k * np.arange(size)).reshape(size, 1, 1)
        for lattice, bulk_tau in itertools.product(LATTICES, (0.7, 1.4)):
            system = settings(lattice, wave.shape, steps, collision_type="MRT",
                              relaxation_fluid_0=tau, bulk_relaxation_fluid_0=bulk_tau)
            frame = self.case(system, "", start_rows((0, 0, 0), 1 + 1e-4 * wave)).run().frame()
            height = 2 * np.mean((frame.density - 1) * wave) / 1e-4
            share = 1 / dimensions(lattice)
            damping = (1 - share) * exact.viscosity(tau) + share * exact.viscosity(bulk_tau)
            self.assert_close(-np.log(height) / (k * k * steps), damping, 0.01 * damping)


class OperatorTest(CaseTest):
    def test_trt_at_three_sixteenths_gives_the_exact_slit_profile(self):
        for lattice, forcing, tau in itertools.product(LATTICES, FORCINGS, (0.55, 1, 4)):
            with self.subTest(lattice=lattice, forcing=forcing, tau=tau):
                system = settings(lattice, (1, 8, 1), 5000, collision_type="TRT" + forcing,
                                  trt_magic_number=3 / 16, relaxation_fluid_0=tau,
                                  acceleration_x_0=1e-6)
                speeds = self.case(system, faces(13, [1])).run().frame().velocity[0, 1:-1, 0, 0]
                self.assert_close(speeds / exact.channel_profile(8, 1e-6, tau), 1, 1e-7)

    def test_equal_rates_give_bgk(self):
        rates = dict(bulk_relaxation_fluid_0=0.7, mrt_odd_relaxation=0.7, mrt_even_relaxation=0.7,
                     trt_magic_number=0.2**2)
        for lattice, forcing in itertools.product(LATTICES, FORCINGS):
            bgk, *others = (
                self.case(*obstacle_course(lattice, collision_type=name + forcing, **rates,
                                           output_type="Binary")).run() for name in OPERATORS)
            for name, other in zip(OPERATORS[1:], others):
                with self.subTest(lattice=lattice, collision=name + forcing):
                    self.assert_close(other.frame().velocity, bgk.frame().velocity, 1e-8)
                    self.assert_close(other.history()["max_speed"], bgk.history()["max_speed"],
                                      1e-14)

    def test_incompressible_flow_keeps_its_speed_down_a_pressure_drop(self):
        """The density falls by 6%, and a compressible fluid would speed up by as much."""
        profile = exact.channel_profile(10, 0.12 / 3 / 39 / 2, tau=0.5 + np.sqrt(3 / 16))
        for lattice, collision in itertools.product(LATTICES, OPERATORS):
            with self.subTest(lattice=lattice, collision=collision):
                system = settings(lattice, (40, 10, 1), 2500, incompressible_fluids=1,
                                  collision_type=collision, density_ini_0=2, density_lef_0=2.06,
                                  density_rig_0=1.94, relaxation_fluid_0=0.5 + np.sqrt(3 / 16))
                frame = self.case(system, faces("PBB", [0]) + faces(13, [1])).run().frame()
                speeds = frame.velocity[2:-2, 1:-1, 0, 0]
                self.assert_close(speeds.sum(axis=1) / speeds[0].sum(), 1, 1e-4)
                self.assert_close(speeds[18], profile, 0.01 * profile.max())

    def test_smagorinsky_channel(self):
        """At a distance y from the middle, (viscosity + C^2 |u'|) |u'| = g y."""
        width, tau, constant, g = 24, 0.65, 2.0, 3e-5
        nu = exact.viscosity(tau)

        def speed_lost(y):
            cube = (nu * nu + 4 * constant**2 * g * y)**1.5
            return (cube / (6 * constant**2 * g) - nu * y) / (2 * constant**2)

        profile = speed_lost(width / 2) - speed_lost(np.abs(np.arange(width) + 0.5 - width / 2))
        self.assertLess(profile.max(), 0.8 * exact.channel_profile(width + 2, g, tau).max())
        for lattice, collision in zip(itertools.cycle(LATTICES), COLLISIONS + list(OPERATORS)):
            with self.subTest(lattice=lattice, collision=collision):
                system = settings(lattice, (1, width + 2, 1), 8000, collision_type=collision,
                                  smagorinsky_constant=constant, relaxation_fluid_0=tau,
                                  acceleration_x_0=g, density_ini_0=2)
                speeds = self.case(system, faces(13, [1])).run().frame().velocity[0, 1:-1, 0, 0]
                self.assert_close(speeds, profile, 0.01 * profile.max())

    def test_regularised_walls_give_couette_flow(self):
        for lattice in LATTICES:
            for axis, (low, high) in enumerate(SIDES[:dimensions(lattice)]):
                along = (axis + 1) % dimensions(lattice)
                speeds = {f"speed_{low[:3]}_{along}": -0.01, f"speed_{high[:3]}_{along}": 0.03}
                system = settings(lattice, np.roll((7, 2, 2), axis), 1200, relaxation_fluid_0=0.7,
                                  boundary_scheme="Regularised", **speeds)
                velocity = self.case(system, faces("VBB", [axis])).run().frame().velocity
                self.assert_close(np.moveaxis(velocity[..., along], axis, -1),
                                  np.linspace(-0.01, 0.03, 7), 1e-8)

    def test_any_rank_count_writes_the_same_bytes(self):
        models = (dict(collision_type="MRTGuo", smagorinsky_constant=0.17),
                  dict(collision_type="TRTEDM", incompressible_fluids=1),
                  dict(collision_type="MRT"), dict(collision_type="BGKGuo"))
        for lattice, ranks, model in zip(LATTICES, (4, 3, 2, 4), models):
            with self.subTest(lattice=lattice):
                inputs = open_box(lattice, boundary_scheme="Regularised", body_force_x_0=1e-5,
                                  relaxation_fluid_0=0.6, output_type="Binary", **model)
                self.assert_same_outputs(self.case(*inputs).run(ranks=ranks).outputs(),
                                         self.case(*inputs).run().outputs())
