"""Runs make and an installed Mesolat as a user does, in folders outside the source tree."""

import os
import pathlib
import re
import tempfile

from dpd_harness import DpdCase
from harness import BIN, ROOT, Case, CaseTest, execute

VERSION = re.search(r'MESOLAT_VERSION "(.*)"', (ROOT / "include/mesolat.h").read_text())[1]
LIB = os.environ.get("MESOLAT_LIB", ROOT / "lib")
MPICC = os.environ.get("MESOLAT_MPICC", "")

# A demo of each kind, the options that shorten it, and the type that reads its output.
LBE_OPTIONS = ("--set", "output_type=Binary", "--set", "save_span=10")
DPD_OPTIONS = ("--set", "equilibration_step=0", "--set", "stats_span=5", "--set", "save_span=10")
DEMOS = {"work": (LBE_OPTIONS, Case), "3D_Stl": (LBE_OPTIONS, Case),
         "Dim3_Spe2_Ple4000": (DPD_OPTIONS, DpdCase), "Diblock": (DPD_OPTIONS, DpdCase)}


def succeed(command, folder, **environment):
    """The output of a command that must work. The options of an outer make do not reach it."""
    result = execute(command, folder, {"MAKEFLAGS": "", "MAKELEVEL": "", **environment})
    if result.status != 0:
        raise AssertionError(f"{command}: status {result.status}\n{result.stdout}{result.stderr}")
    return result.stdout


def make_from_built(*words):
    """A make command that takes the programs under test as they are."""
    return ["make", "-s", "--old-file=all", f"BIN={BIN}", f"LIB={LIB}", f"MPICC={MPICC}", *words]


def files_in(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


class InstalledTest(CaseTest):
    """A subclass puts an install at `prefix`, somewhere in `scratch`."""

    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="mesolat-")
        cls.addClassCleanup(folder.cleanup)
        cls.scratch = pathlib.Path(folder.name).resolve()

    def demo(self, name):
        """A new copy of an installed demo."""
        folder = self.empty_case().folder / "my case"
        succeed([self.prefix / "bin/mesolat-demo", name, folder], folder.parent)
        return folder

    def demo_command(self, name, steps, launcher=()):
        options, kind = DEMOS[name]
        program = self.prefix / "bin" / kind.PROGRAMS[bool(launcher)]
        return [*launcher, program, *options, "--set", f"total_step={steps}"]

    def assert_demos_run(self, launcher):
        """A serial run equals one that is begun on two ranks and restarted on two."""
        for name, (_, kind) in DEMOS.items():
            with self.subTest(name):
                serial, parallel = kind(self.demo(name)), kind(self.demo(name))
                succeed(self.demo_command(name, 20), serial.folder)
                self.assertEqual(serial.history()["step"][-1], 20)
                succeed(self.demo_command(name, 7, launcher), parallel.folder)
                succeed([*self.demo_command(name, 20, launcher), "--restart"], parallel.folder)
                self.assertIn("at step 7", parallel.log())
                self.assert_same_outputs(parallel.outputs(), serial.outputs())

    def assert_own_program_runs(self, target, launcher=(), tools=()):
        """The API's demo builds through pkg-config, and finds the exact speed within 0.2%."""
        folder = self.demo("2D_OscillatingShear")
        succeed(["make", *tools, target], folder,
                PKG_CONFIG_LIBDIR=str(self.prefix / "lib/pkgconfig"))
        rows = re.findall(r"^ *\d+ +(\S+) +(\S+)$", succeed([*launcher, f"./{target}"], folder),
                          re.MULTILINE)
        speed, exact = ([float(row[column]) for row in rows] for column in (0, 1))
        self.assert_close(speed, exact, 0.002 * max(exact))
