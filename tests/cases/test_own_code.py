"""The demo of the C API, built as a user builds it, and the names that the libraries export."""

import os
import pathlib
import re
import shutil
import subprocess
import tempfile

import numpy as np

from harness import MPIRUN, ROOT, CaseTest, execute, launcher

DEMO = "demo/api/2D_OscillatingShear"
LIB = pathlib.Path(os.environ.get("MESOLAT_LIB", ROOT / "lib"))


class OwnCodeTest(CaseTest):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="mesolat-")
        cls.addClassCleanup(folder.cleanup)
        cls.built = pathlib.Path(folder.name)
        for name in "main.c", "Makefile":
            shutil.copy(ROOT / DEMO / name, cls.built)
        tools = [f"{name}={value}" for name in ("CC", "MPICC", "CFLAGS")
                 if (value := os.environ.get(f"MESOLAT_{name}"))]
        result = execute(["make", f"MESOLAT={ROOT}", f"LIB={LIB}", *tools, "shear",
                          *(["shear_mpi"] if MPIRUN else [])], cls.built, {"MAKEFLAGS": ""})
        assert result.status == 0, result.stderr

    def shear(self, case, *words, ranks=None):
        program = [*launcher(ranks), self.built / "shear_mpi"] if ranks else [self.built / "shear"]
        result = execute([*program, *words], case.folder,
                         {"LSAN_OPTIONS": "detect_leaks=0"} if ranks else None)
        self.assertEqual(result.status, 0, result.stderr)
        return result.stdout

    def test_the_speed_is_the_exact_one(self):
        k, omega = 2 * np.pi / 64, 0.002
        amplitude = 1e-5 / (0.1 * k**2 + 1j * omega)
        for steps in 250, 4000:
            for precision in "double", "single":
                text = self.shear(self.shipped_case(DEMO), f"total_step={steps}",
                                  f"precision={precision}")
                y, speed, _ = np.loadtxt(text.splitlines()).T
                exact = np.sin(k * y) * (amplitude * np.exp(1j * omega * steps)).real
                self.assert_close(speed, exact, 0.002 * abs(amplitude))

    def test_ranks_give_the_same_bytes(self):
        for ranks, words in (2, ["total_step=250"]), (3, ["total_step=9", "processors_x=3"]):
            one, many = self.shipped_case(DEMO), self.shipped_case(DEMO)
            self.assertEqual(self.shear(many, *words, ranks=ranks), self.shear(one, *words))
            self.assertEqual(many.outputs(), one.outputs())

    def test_a_resumed_run_gives_the_same_bytes(self):
        whole, parts = self.shipped_case(DEMO), self.shipped_case(DEMO)
        self.shear(parts, "total_step=600")
        self.assertEqual(self.shear(parts, "total_step=1000", "restart_simulation=1"),
                         self.shear(whole, "total_step=1000"))
        self.assert_same_outputs(parts.outputs(), whole.outputs())

    def test_the_libraries_export_the_header_and_nothing_else(self):
        header = (ROOT / "include/mesolat.h").read_text()
        declared = set(re.findall(r"^(?!typedef)\w[\w ]*[ *](\w+)\(", header, re.MULTILINE))
        for name in "libmesolat.a", *(["libmesolat_mpi.a"] if MPIRUN else []):
            listing = subprocess.check_output(["nm", "-g", "--defined-only", LIB / name], text=True)
            # Names with a dot, such as OpenMP's locks, cannot be written in C.
            self.assertEqual(set(re.findall(r" \w (\w+)$", listing, re.MULTILINE)), declared)
