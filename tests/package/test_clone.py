"""A clone of the last commit, built with Clang and Open MPI, installed, and then deleted."""

import os
import shutil
import signal
import subprocess
import time

from harness import BAD_INPUT, ROOT, STOPPED, TIMEOUT, Case, execute
from installed import InstalledTest, succeed

TOOLS = ("CC=clang", "MPICC=mpicc.openmpi")
LAUNCHER = ("mpirun.openmpi", "--allow-run-as-root", "--oversubscribe", "-np", "2")


def repository(scratch):
    """The checkout, or for a tree that came without git, a new repository of its files."""
    if execute(["git", "--git-dir=.git", "rev-parse", "HEAD"], ROOT).status == 0:
        return ROOT
    succeed(["git", "init", "--bare", "origin"], scratch)
    git = ["git", f"--git-dir={scratch}/origin", "--work-tree=.", "-c", "user.name=Test",
           "-c", "user.email=test@example.org"]
    succeed([*git, "add", "--all"], ROOT)
    succeed([*git, "commit", "--message=Import"], ROOT)
    return scratch / "origin"


class CloneTest(InstalledTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.prefix = cls.scratch / "my tools"
        clone = cls.scratch / "my clone"
        succeed(["git", "clone", "--depth=1", repository(cls.scratch).as_uri(), clone], cls.scratch)
        # Unoptimised, since this tests the toolchain and not the speed. A build has no time limit.
        subprocess.run(["make", "-s", f"-j{len(os.sched_getaffinity(0))}", *TOOLS, "CFLAGS=-O0",
                        "WIDE_VECTORS=", "install", f"PREFIX={cls.prefix}"],
                       cwd=clone, env={**os.environ, "MAKEFLAGS": ""}, check=True)
        shutil.rmtree(clone)

    def test_the_programs_use_open_mpi(self):
        for program in "plbe", "pdpd":
            self.assertIn("MPI: Open MPI",
                          succeed([self.prefix / "bin" / program, "--version"], self.scratch))

    def test_demos_agree_on_one_rank_and_two_across_a_restart(self):
        self.assert_demos_run(LAUNCHER)

    def test_a_program_builds_through_pkg_config(self):
        self.assert_own_program_runs("shear_mpi", LAUNCHER, [*TOOLS, "OMPI_CC=clang"])

    def test_bad_input_gives_one_message_and_its_status(self):
        result = execute([*self.demo_command("work", 1, LAUNCHER), "--set", "svae_span=1"],
                         self.demo("work"))
        self.assertEqual(result.status, BAD_INPUT)
        self.assertEqual(result.stderr.count("svae_span'"), 1, result.stderr)

    def test_a_long_path_and_output_to_a_pipe(self):
        folder = self.scratch / ("long" * 50) / ("path:" * 40)
        shutil.copytree(self.demo("work"), folder)
        printed = succeed([*self.demo_command("work", 101, LAUNCHER), folder], self.scratch)
        self.assertEqual(Case(folder).history()["step"][-1], 101)
        self.assertNotIn("\033", printed)

    def test_a_signal_to_the_launcher_leaves_a_checkpoint(self):
        case = Case(self.demo("work"))
        command = [*self.demo_command("work", 10**6, LAUNCHER), "--set", "save_span=100000"]
        with subprocess.Popen(command, cwd=case.folder, stdin=subprocess.DEVNULL,
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            try:
                deadline = time.monotonic() + TIMEOUT
                while not (case.folder / "lbout.p3d").exists():
                    self.assertIsNone(process.poll())
                    self.assertLess(time.monotonic(), deadline)
                    time.sleep(0.05)
                process.send_signal(signal.SIGUSR1)
                self.assertEqual(process.wait(TIMEOUT), STOPPED)
            finally:
                process.terminate()
        succeed([*self.demo_command("work", 10**6), "--restart", "--check"], case.folder)
