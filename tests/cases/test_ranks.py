"""Runs tests/mpi/ranks.c, which checks messages and shared files, under the real launchers."""

import os
import pathlib
import shlex
import shutil
import subprocess
import tempfile
import unittest

BUILT = pathlib.Path(__file__).resolve().parents[2] / "build/tests/mpi"
PROGRAMS = pathlib.Path(os.environ.get("MESOLAT_RANKS", BUILT))
MPIRUN = shlex.split(os.environ.get("MESOLAT_MPIRUN", shutil.which("mpirun.mpich") or ""))
# Open MPI otherwise refuses to run as root, or to start more ranks than there are cores.
ENVIRONMENT = dict(os.environ, OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1",
                   OMPI_MCA_rmaps_base_oversubscribe="1")
ENVIRONMENT["ASAN_OPTIONS"] = os.environ.get("ASAN_OPTIONS", "") + ":detect_leaks=0"  # MPI's own.


def run(launcher, program, encoding="ANSI"):
    """Returns the finished process and the files that it left."""
    # To MPI-IO, a colon in a path is special.
    with tempfile.TemporaryDirectory(prefix="run 12:30 ") as folder:
        done = subprocess.run([*launcher, PROGRAMS / program, folder, encoding], env=ENVIRONMENT,
                              stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120)
        return done, {path.name: path.read_bytes() for path in pathlib.Path(folder).iterdir()}


@unittest.skipUnless(MPIRUN, "MPI is not installed")
class Ranks(unittest.TestCase):
    def test_any_rank_count_writes_the_same_bytes(self):
        for encoding, rank_counts in ("ANSI", (1, 3, 8)), ("Binary", (2, 8)):
            done, expected = run([], "ranks_single", encoding)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertEqual(len(expected), 7)
            for ranks in rank_counts:
                with self.subTest(encoding=encoding, ranks=ranks):
                    done, files = run([*MPIRUN, "-np", str(ranks)], "ranks_mpi", encoding)
                    self.assertEqual(done.returncode, 0, done.stderr)
                    self.assertTrue(files == expected, "the files differ")

    def check_refused_once(self, launcher, program):
        done, files = run([*launcher, "-np", "3"], program)
        self.assertEqual(done.returncode, 2)
        self.assertEqual(done.stderr.count("started 3 separate copies"), 1, done.stderr)
        self.assertEqual(files, {})

    def test_copies_of_the_serial_program_are_refused(self):
        self.check_refused_once(MPIRUN, "ranks_single")

    def test_the_other_library_s_launcher_is_refused(self):
        launchers = [shutil.which(name) for name in ("mpirun.mpich", "mpirun.openmpi")]
        if not all(launchers):
            self.skipTest("needs both MPICH and Open MPI")
        ours = shutil.which(MPIRUN[0])
        other = next(path for path in launchers if not os.path.samefile(path, ours))
        self.check_refused_once([other], "ranks_mpi")
