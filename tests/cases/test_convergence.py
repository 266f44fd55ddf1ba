"""convergence_tolerance, against flows whose decay is known."""

import math

import numpy as np

from harness import LATTICES, CaseTest, faces, settings

WIDTH = 20
DECAY = math.pi**2 / 6 / WIDTH**2  # A step's, of the channel's slowest mode at tau 1.


def channel(lattice=9, steps=20000, **others):
    return settings(lattice, (4, WIDTH + 2, 2), steps, **{
        "body_force_x_0": 1e-6, "convergence_tolerance": 1e-6, "save_span": 1000,
        "output_type": "Binary", **others}), faces(13, [1])


def settling_time(tolerance):
    """When that mode's change in a span meets the tolerance, and the one more span that follows."""
    return math.log(math.expm1(100 * DECAY) / tolerance) / DECAY + 100


class ConvergenceTest(CaseTest):
    def last_step(self, case):
        step = int(case.history()["step"][-1])
        self.assertIn(f"Converged at step {step}:", case.log())
        return step

    def test_a_channel_stops_when_theory_says(self):
        for lattice in LATTICES:
            case = self.case(*channel(lattice)).run()
            step = self.last_step(case)
            self.assert_close(step, settling_time(1e-6) + 50, 100)
            self.assertIn(f"lbout{math.ceil(step / 1000):06}.q", case.output_names())

    def test_a_short_run_has_not_converged(self):
        for steps, reason in (150, "too few steps"), (1000, "the fields change by"):
            self.assertIn(f"Not converged at step {steps}: {reason}",
                          self.case(*channel(steps=steps)).run().log())

    def test_rest_during_the_equilibration_does_not_count(self):
        case = self.case(*channel(equilibration_step=1000)).run()
        self.assert_close(self.last_step(case), 1000 + settling_time(1e-6) + 50, 100)

    def test_a_slow_ramp_is_waited_for(self):
        system = settings(9, (6, 6), 20000, convergence_tolerance=0.2, equilibration_step=200)
        space = [*faces(13, [1]), "inlet left uniform 0.01 ramp 5000", "outlet right pressure 1"]
        self.assertEqual(self.last_step(self.case(system, space).run()), 5400)

    def test_a_fluid_at_rest_waits_for_its_heat(self):
        system = settings(9, (3, WIDTH + 1), 20000, convergence_tolerance=1e-8,
                          temperature_scalar=1, temperature_ini=300, temperature_bottom=300,
                          temperature_top=301)
        case = self.case(system, [*faces("VBT", [1]), "probe 1 10 0 as p"]).run()
        self.last_step(case)
        self.assert_close(case.history()["temperature_p"][-1], 300.5, 3e-8)

    def test_a_flow_that_dies_away_converges(self):
        case = self.case(*channel(body_force_x_0=0, speed_ini_0=0.01)).run()
        self.last_step(case)
        self.assertLess(case.history()["max_speed"][-1], 1e-14)

    def test_single_precision_converges_at_its_rounding_however_slow_the_flow(self):
        for lattice in LATTICES:
            for force in 1e-5, 1e-10:
                case = self.case(*channel(lattice, precision="single", body_force_x_0=force,
                                          convergence_tolerance=1e-12)).run()
                # The flow stalls once a step changes it by less than a rounding.
                self.assertGreater(self.last_step(case), settling_time(100 * 2.0**-23))

    def test_a_flow_that_dies_away_converges_in_single_precision(self):
        system, space = channel(body_force_x_0=0, speed_ini_0=0.01, noise_intensity=0.01,
                                precision="single")
        case = self.case(system, [*space, "1 5 0 13"]).run()
        self.last_step(case)

    def test_a_travelling_wave_is_not_steady(self):
        start = [(x, y, 0, 0.05, 0.01 * np.sin(x * np.pi / 16), 0, 1) for x, y in np.ndindex(32, 2)]
        system = settings(9, (32, 2), 1000, convergence_tolerance=0.01, relaxation_fluid_0=0.501)
        self.assertIn("Not converged", self.case(system, "", start).run().log())

    def test_the_same_step_on_ranks_threads_and_restarts(self):
        inputs = channel(convergence_tolerance=0.2)
        whole = self.case(*inputs).run()
        step = self.last_step(whole)
        for how in dict(ranks=2), dict(environment={"OMP_NUM_THREADS": "2"}):
            self.assert_same_outputs(self.case(*inputs).run(**how).outputs(), whole.outputs())
        for stop in 51, step - 100, step - 1:
            self.assert_restarts(inputs, stop)

    def test_a_converged_run_can_go_on_with_a_new_force(self):
        case = self.case(*channel()).run()
        speed = case.history()["max_speed"][-1]
        case.run("--restart", "--set", "body_force_x_0=2e-6")
        self.last_step(case)
        self.assert_close(case.history()["max_speed"][-1] / speed, 2, 1e-5)
