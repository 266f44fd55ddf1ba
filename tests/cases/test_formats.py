"""Every output format holds every field by name, and its index lists the run's frames."""

import itertools
import json

import numpy as np

import plot3d
import vtk_files
from harness import LATTICES, CaseTest, settings
from vtk_files import INDEX_NAMES

ENCODINGS = ("ANSI", "Binary")
EXTENSIONS = {"Plot3D": "q", "VTK": "vts", "LegacyVTK": "vtk"}
SINGLE_PRECISION = 2e-7


def mixture(lattice, steps=5, **others):
    """The inputs of a case with two fluids, a solute and heat, and its fields at step 0."""
    grid = (7, 5, 1 if lattice == 9 else 4)
    x, y, z = np.indices(grid)
    ramp = 0.01 * x + 0.002 * y + 0.0004 * z
    velocity = np.stack([0.001 * (y + 1), -0.002 * (x + 1), 0.003 * z], axis=-1)
    fields = dict(density_0=2 + ramp, density_1=1 - ramp, concentration_0=0.5 + 2 * ramp,
                  temperature=7 - 3 * ramp)
    start = [(*node, *velocity[node], *(field[node] for field in fields.values()))
             for node in np.ndindex(grid)]
    fields.update(fraction_0=(2 + ramp) / 3, fraction_1=(1 - ramp) / 3, velocity=velocity)
    for field in fields.values():
        field[2, 1, 0] = 0
    fields.update(phase_field=13 * (fields["density_0"] == 0), Points=np.stack([x, y, z], axis=-1))
    system = settings(lattice, grid, steps, number_of_fluid=2, number_of_solute=1,
                      temperature_scalar=1, relax_solute_0=0.8, relax_thermal=0.9, **others)
    return (system, "2 1 0 13\n", start), fields


def read_fields(case, form, number, scalar="density_0"):
    """A frame's arrays under their VTK names."""
    path = case.folder / f"lbout{number:06}.{EXTENSIONS[form]}"
    if form != "Plot3D":
        return vtk_files.read_frame(path)
    names = json.loads((case.folder / "lbout.p3d").read_text())["function-names"]
    frame = case.frame(number)
    return {scalar: frame.density, "velocity": frame.velocity, "phase_field": frame.phi,
            "Points": np.moveaxis(plot3d.read_grid(case.folder / "lbout.xyz"), 0, -1),
            **dict(zip(names, plot3d.read_functions(path.with_suffix(".f"))))}


class FieldsTest(CaseTest):
    def assert_same_fields(self, actual, expected):
        self.assertEqual(sorted(actual), sorted(expected))
        for name, values in expected.items():
            self.assertEqual(actual[name].shape, values.shape, name)
            np.testing.assert_allclose(actual[name], values, SINGLE_PRECISION, 1e-12, err_msg=name)


class ContentTest(FieldsTest):
    def test_every_field_is_there_by_name(self):
        for lattice, form, encoding in itertools.product(LATTICES, INDEX_NAMES, ENCODINGS):
            with self.subTest(lattice=lattice, form=form, encoding=encoding):
                inputs, fields = mixture(lattice, output_format=form, output_type=encoding)
                self.assert_same_fields(read_fields(self.case(*inputs).run(), form, 0), fields)

    def test_output_scalar_changes_no_field(self):
        for form, scalar in itertools.product(INDEX_NAMES, ("fraction_1", "temperature")):
            with self.subTest(form=form, scalar=scalar):
                inputs, fields = mixture(9, output_format=form, output_scalar=scalar)
                case = self.case(*inputs).run()
                self.assert_same_fields(read_fields(case, form, 0, scalar), fields)

    def test_formats_agree_on_a_later_frame_in_real_units(self):
        frames = []
        for form in INDEX_NAMES:
            inputs, _ = mixture(19, output_format=form, sound_speed=540, kinetic_viscosity=1e-3)
            frames.append(read_fields(self.case(*inputs).run(), form, 1))
        for frame in frames[1:]:
            self.assert_same_fields(frame, frames[0])

    def test_any_rank_count_gives_the_same_bytes(self):
        for form, (encoding, ranks) in itertools.product(INDEX_NAMES, zip(ENCODINGS, (2, 3))):
            with self.subTest(form=form, encoding=encoding):
                inputs, _ = mixture(19, 2, output_format=form, output_type=encoding)
                self.assert_same_outputs(self.case(*inputs).run(ranks=ranks).outputs(),
                                         self.case(*inputs).run().outputs())


class IndexTest(CaseTest):
    def assert_lists(self, case, form, steps_by_number):
        self.assertEqual(vtk_files.read_index(case.folder / INDEX_NAMES[form]),
                         [(step, f"lbout{number:06}.{EXTENSIONS[form]}")
                          for number, step in steps_by_number.items()])

    def test_a_run_names_its_index_and_writes_no_other_format(self):
        for form in ("VTK", "LegacyVTK"):
            with self.subTest(form):
                case = self.case(settings(9, (4, 3), 7, save_span=4, output_format=form))
                self.assertIn(f"{INDEX_NAMES[form]} in ParaView", case.attempt().stdout)
                self.assert_lists(case, form, {0: 0, 1: 4, 2: 7})
                self.assertEqual({name.split(".")[1] for name in case.output_names()},
                                 {"csv", "dump", "log", EXTENSIONS[form],
                                  INDEX_NAMES[form].split(".")[1]})

    def test_frames_keep_their_numbers_after_equilibration(self):
        for quiet, steps in ((1, {1: 10, 2: 20, 3: 25}), (20, {2: 20, 3: 25}), (21, {3: 25}),
                             (25, {3: 25})):
            with self.subTest(equilibration_step=quiet):
                case = self.case(settings(9, (4, 3), 25, save_span=10, equilibration_step=quiet))
                self.assert_lists(case.run(), "Plot3D", steps)
                self.assertEqual({int(path.stem[5:]): plot3d.read_frame(path).step
                                  for path in case.folder.glob("lbout0*.q")}, steps)

    def test_an_earlier_runs_frames_do_not_fill_the_equilibration(self):
        for form in INDEX_NAMES:
            with self.subTest(form):
                case = self.case(settings(9, (4, 3), 25, save_span=10, output_format=form))
                case.run().run("--set", "equilibration_step=15")
                self.assert_lists(case, form, {2: 20, 3: 25})
