"""sdpd and pdpd as the shell sees them: options, reruns, stops and failures."""

import re
import signal

import numpy as np

from background import Background, wait_for
from dpd_harness import DpdTest, fluid
from harness import DIVERGED, STOPPED, SYSTEM_FAILURE


def small(steps=10, **others):
    return fluid((3, 3, 3), 81, steps, **others)


class OptionsTest(DpdTest):
    def test_help_and_version_need_no_case(self):
        for option, pattern in (("--help", r"(?s)Usage: .*--restart.*verlet_factor"),
                                ("--version", r"dpd \(Mesolat\) \d")):
            for ranks in (None, 2):
                result = self.empty_case().attempt(option, ranks=ranks)
                self.assertEqual((result.status, len(re.findall(pattern, result.stdout))), (0, 1))

    def test_bad_usage_and_input(self):
        self.assert_refused(self.case(small()), "unknown option '--fast'", "--fast")
        self.assert_refused(self.case(small()), "time_step", "--set", "time_step=-1", ranks=2)
        self.assert_refused(self.case(small()), "no checkpoint", "--restart")
        self.assert_refused(self.empty_case(), "dpdsys.dat")

    def test_unknown_keywords(self):
        case = self.case(small(colour=3))
        self.assert_refused(case, "colour")
        self.assertRegex(case.run("--lenient").log(), "warning: .*colour")

    def test_a_check_writes_nothing(self):
        case = self.case(small())
        self.assertRegex(case.attempt("--check").stdout,
                         r"(?s)3 x 3 x 3, 81 particles, density 3\n.*The input is in order")
        self.assertEqual(case.output_names(), [])

    def test_a_case_too_large_for_the_machine(self):
        case = self.case(fluid((2000, 1000, 1000), 2 * 10**9, 1))
        self.assertIn("The input is in order", case.attempt("--check").stdout)
        if "would not run here" not in case.attempt("--check").stdout:
            self.skipTest("this machine can hold the largest case")
        result = case.attempt()
        self.assertEqual(result.status, SYSTEM_FAILURE)
        self.assertRegex(result.stderr, r"needs .* [GT]B of memory")
        self.assertEqual(case.output_names(), [])

    def test_the_log_and_its_last_lines(self):
        case = self.case(small(save_span=5))
        result = self.empty_case().attempt(case.folder)
        self.assertEqual(result.stdout, re.sub("warning: .*\n", "", case.log()))
        self.assertIn("the total momentum is removed", case.log())
        self.assertRegex(case.log(), r"Open /.*/dpdout.pvd in ParaView.\nFinished 10 steps.*\n"
                                     r"\d+\.\d\d million particle-steps a second\n$")

    def test_a_rerun_sets_the_old_output_aside(self):
        case = self.case(small(save_span=2, rdf_span=2)).run()
        first = case.outputs()
        case.run("--set", "total_step=2")
        for name, content in first.items():
            self.assertEqual((case.folder / "dpdout.old/1" / name).read_bytes(), content)
        self.assertNotIn("dpdout000002.vtp", case.output_names())


class StoppingTest(DpdTest):
    def endless(self, **others):
        return self.case(small(10**9, save_span=10**9, stats_span=7, dump_span=0, **others))

    def started(self, case, ranks=None):
        run = Background(self, case, ranks=ranks)
        wait_for((case.folder / "dpdout.pvd").exists)
        return run

    def assert_stopped(self, case, result, reason):
        """A restart that ends at the very step of the stop, and then one that goes on, leave the
        files of unbroken runs."""
        self.assertEqual(result.status, STOPPED, result.stdout + result.stderr)
        step, = re.findall(rf"stopped by {reason} at step (\d+) .*dpdout.dump", result.stderr)
        for last in (int(step), int(step) + 9):
            options = ("--set", f"total_step={last}", "--set", "calculation_time=0",
                       "--set", "closedown_time=0")
            resumed = case.run("--restart", *options).outputs()
            del resumed["dpdout.dump"]
            self.assert_same_outputs(resumed, self.endless().run(*options).outputs())

    def test_signals(self):
        for ranks, number in ((None, signal.SIGINT), (None, signal.SIGUSR1), (2, signal.SIGTERM)):
            with self.subTest(ranks=ranks, signal=number.name):
                case = self.endless()
                run = self.started(case, ranks)
                run.process.send_signal(number)
                self.assert_stopped(case, run.finish(), number.name)

    def test_the_time_limit(self):
        case = self.endless(calculation_time=3600.05, closedown_time=3600)
        self.assert_stopped(case, case.attempt(), "calculation_time")

    def test_a_second_run_in_the_folder_is_refused(self):
        case = self.endless()
        run = self.started(case)
        self.assertRegex(case.attempt().stderr, "another run")
        run.process.terminate()
        self.assertEqual(run.finish().status, STOPPED)
        self.assertNotIn("dpdout.old", case.output_names())

    def test_a_kill_loses_only_the_steps_since_the_checkpoint(self):
        system = small(10**9, save_span=40, stats_span=3, rdf_span=5, dump_span=100)
        case = self.case(system)
        run = Background(self, case)
        wait_for((case.folder / "dpdout000004.vtp").exists)
        run.abandon()
        options = ("--set", f"total_step={40 * len(case.output_names()) + 1}")
        self.assert_same_outputs(case.run("--restart", *options).outputs(),
                                 self.case(system).run(*options).outputs())

    def test_divergence_keeps_the_last_checkpoint(self):
        for ranks in (None, 2):
            case = self.case(small(stats_span=1)).run()
            saved = case.outputs()["dpdout.dump"]
            result = case.attempt("--restart", "--set", "total_step=90", "--set", "time_step=0.2",
                                  "--set", "dissipative_factor=100", ranks=ranks)
            self.assertEqual(result.status, DIVERGED, result.stderr)
            self.assertEqual(len(re.findall(r"diverged at step \d+", case.log())), 1)
            self.assertEqual(case.outputs()["dpdout.dump"], saved)
            self.assertTrue(np.isfinite(list(case.history().values())).all())
