"""The real ParaView opens lbout.p3d with no settings, and finds the right values and times."""

import os
import pathlib
import pickle

import numpy as np

from harness import CaseTest, execute, settings
from test_ranks import PROGRAMS

PVPYTHON = os.environ.get("MESOLAT_PVPYTHON", "pvpython")
ENCODINGS = ("ANSI", "Binary")
SINGLE_PRECISION = 2e-7


def positions(grid):
    return np.stack(np.indices(grid), axis=-1)


class ParaView(CaseTest):
    def look_at(self, cases):
        """Each case's frames by time. ParaView is slow to start, so one process opens them all."""
        paths = [case.folder / "lbout.p3d" for case in cases]
        script = pathlib.Path(__file__).with_name("look.py")
        result = execute([PVPYTHON, script, *paths], cases[0].folder)
        self.assertEqual(result.status, 0, result.stderr)
        self.assertNotRegex(result.stdout + result.stderr, r"ERR\||WARN\|")
        return [pickle.loads(path.with_suffix(".p3d.pickle").read_bytes()) for path in paths]

    def assert_same(self, actual, expected):
        self.assertEqual(actual.shape, expected.shape)
        np.testing.assert_allclose(actual, expected, rtol=SINGLE_PRECISION, atol=1e-12)

    def check_run(self, lattice, grid):
        """The start is known exactly, and later frames must be those in the files."""
        x, y, z = np.indices(grid)
        density = 2 + 0.01 * x + 0.002 * y + 0.0004 * z
        velocity = np.stack([0.001 * (y + 1), -0.002 * (x + 1), 0.003 * z], axis=-1)
        start = [(*node, *velocity[node], density[node]) for node in np.ndindex(grid)]
        phi = np.zeros(grid)
        phi[2, 1, 0], density[2, 1, 0], velocity[2, 1, 0] = 13, 0, 0
        cases = [self.case(settings(lattice, grid, 25, save_span=10, output_type=encoding),
                           "2 1 0 13\n", start).run() for encoding in ENCODINGS]

        for encoding, case, frames in zip(ENCODINGS, cases, self.look_at(cases)):
            with self.subTest(encoding):
                self.assertEqual(list(frames), [0, 10, 20, 25])
                self.assert_same(frames[0]["Density"], density)
                self.assert_same(frames[0]["Momentum"], velocity)
                for number, arrays in enumerate(frames.values()):
                    self.assert_same(arrays["Points"], positions(grid))
                    self.assert_same(arrays["StagnationEnergy"], phi)
                    self.assert_same(arrays["Density"], case.frame(number).density)
                    self.assert_same(arrays["Momentum"], case.frame(number).velocity)

    def test_two_dimensions(self):
        self.check_run(9, (7, 5, 1))

    def test_three_dimensions(self):
        self.check_run(19, (7, 5, 4))

    def test_function_files_have_their_names(self):
        """The values are those of tests/unit/support/pattern.h."""
        cases = [self.empty_case() for _ in ENCODINGS]
        for encoding, case in zip(ENCODINGS, cases):
            result = execute([PROGRAMS / "ranks_single", ".", encoding], case.folder)
            self.assertEqual(result.status, 0, result.stderr)
        node = np.arange(261 * 5 * 3).reshape(3, 5, 261).T
        first, second, solute, temperature = ((node + field / 64) * (node > 0)
                                              for field in range(4))
        total = np.maximum(first + second, 1)
        expected = dict(Density=first, density_1=second, fraction_0=first / total,
                        fraction_1=second / total, concentration_0=solute, temperature=temperature)

        for encoding, frames in zip(ENCODINGS, self.look_at(cases)):
            self.assertEqual(list(frames), [0, 25])
            for name, values in expected.items():
                with self.subTest(encoding=encoding, field=name):
                    self.assert_same(frames[25][name], values)
