"""`precision single` follows double precision closely, and keeps all its promises of same bytes."""

import numpy as np

from harness import LATTICES, CaseTest, faces, settings
from test_tiling import MIXTURE, course

COLLISIONS = ("BGK", "TRTGuo", "MRTEDM")


class PrecisionTest(CaseTest):
    def test_it_follows_double_precision(self):
        for lattice in LATTICES:
            for physics in (*(dict(collision_type=kind) for kind in COLLISIONS), MIXTURE):
                with self.subTest(lattice=lattice, **physics):
                    single, double = (
                        self.case(*course(lattice, precision=precision, **physics)).run().frame()
                        for precision in ("single", "double"))
                    self.assert_close(single.density, double.density, 2e-6)
                    self.assert_close(single.velocity, double.velocity, 1e-6)

    def test_a_creeping_flow_keeps_its_digits(self):
        """The speeds are below the spacing of single-precision numbers near a population."""
        force, tau, width = 1e-11, 0.9, 10
        for lattice in LATTICES:
            system = settings(lattice, (4, width + 2, 2), 2000, body_force_x_0=force,
                              relaxation_fluid_0=tau, collision_type="TRTGuo",
                              trt_magic_number=3 / 16, precision="single")
            speed = self.case(system, faces(13, [1])).run().frame().velocity[0, 1:-1, 0, 0]
            y = np.arange(width) + 0.5
            exact = force * y * (width - y) / (2 * (tau - 0.5) / 3)
            self.assert_close(speed / exact, 1, 1e-4)

    def test_the_bytes_do_not_depend_on_how_it_is_run(self):
        for lattice in LATTICES:
            for physics in ({}, MIXTURE):
                inputs = course(lattice, precision="single", **physics)
                expected = self.case(*inputs).run(environment={"MESOLAT_TILING": "0x1"}).outputs()
                for ranks in None, 2:
                    case = self.case(*inputs).run(ranks=ranks,
                                                  environment={"MESOLAT_TILING": "4x3"})
                    self.assert_same_outputs(case.outputs(), expected)

    def test_it_restarts(self):
        for lattice in LATTICES:
            self.assert_restarts(course(lattice, precision="single", **MIXTURE), then=2)

    def test_a_restart_does_not_heed_a_new_starting_density(self):
        inputs = course(9, precision="single", density_inc_0=1)
        case = self.case(*inputs).run("--set", "total_step=11")
        case.run("--restart", "--set", "density_ini_0=2")
        self.assert_close(case.frame().density, self.case(*inputs).run().frame().density, 0)

    def test_a_checkpoint_of_the_other_precision_is_refused(self):
        result = self.case(*course(9)).run().attempt("--restart", "--set", "precision=single")
        self.assertEqual(result.status, 2)
        self.assertIn("bytes in a real is 8 there and 4 here", result.stderr)
