"""The real ParaView opens dpdout.pvd as a time series, and finds each frame's particles."""

from dpd_harness import DpdTest, chains
from test_paraview import look_at


class Particles(DpdTest):
    def test_both_encodings(self):
        cases = [self.case(**chains(12)).run("--set", f"output_type={encoding}")
                 for encoding in ("ANSI", "Binary")]
        for case, frames in zip(cases, look_at(self, [c.folder / "dpdout.pvd" for c in cases])):
            self.assertEqual(list(frames), [0, 5, 10, 12])
            for number, arrays in enumerate(frames.values()):
                self.assertEqual(set(arrays), {"species", "velocity", "molecule", "id", "Points"})
                for name, values in arrays.items():
                    self.assert_close(values[:, 0, 0], case.frame(number)[name], 1e-12)
