"""Draws a small, stable case, and a way to run it, from a seed."""

import itertools
import math
import random

from harness import LATTICES, SIDES, dimensions, settings

SOLIDS = (11, 12, 13)
KINDS = ("VCT", "VBB", "VCB", "VBT", "PCT", "PBT", "PCB", "PBB")
POTENTIALS = ("ShanChen1993", "ShanChen1994", "Rho")
EQUATIONS_OF_STATE = ("vdW", "CSvdW", "RK", "SRK", "PR")


class RandomCase:
    """`system`, `space` and `start` are the input files; `ranks` is None for the serial library."""

    def __init__(self, seed):
        self.seed = seed
        self.random = random.Random(seed)
        self.choice, self.whole = self.random.choice, self.random.randint
        self.draw_grid()
        self.draw_way()
        self.draw_fields()
        self.draw_collision()
        for fluid in self.fluids:
            self.draw_fluid(fluid)
        if self.chance(0.5):
            self.draw_interactions()
        self.draw_scalars()
        self.draw_space()
        self.start = [self.start_line() for _ in range(self.choice([0, 0, 1, 2]))]

    def chance(self, probability):
        return self.random.random() < probability

    def real(self, low, high):
        return float(f"{self.random.uniform(low, high):.4g}")

    def give(self, keywords, low, high, probability=1):
        """Values for all the keywords, or for none."""
        if self.chance(probability):
            self.system.update({keyword: self.real(low, high) for keyword in keywords})

    def draw_grid(self):
        """Rows end anywhere in a vector, and an axis may be thinner than a tile's rim."""
        lattice = self.choice(LATTICES)
        self.axes = range(dimensions(lattice))
        limits = (35, 30, 1) if lattice == 9 else self.choice([(19, 7, 6), (6, 12, 12)])
        self.grid = [self.whole(1, limit) for limit in limits]
        steps = self.whole(1, 16)
        self.system = settings(lattice, self.grid, steps, random_seed=self.seed,
                               save_span=self.choice([steps, self.whole(1, steps)]))
        if self.chance(0.25):
            self.system["equilibration_step"] = self.whole(1, steps)

    def draw_way(self):
        self.instruction_set = self.choice(["baseline", "avx2", "avx512"])
        self.tiling = f"{self.choice([0, 1, 2, 3, 4, 5, 8, 16])}x{self.choice([1, 2, 3, 5, 40])}"
        self.threads = self.choice([1, 1, 2, 3, 4])
        self.ranks = self.choice([None] * 10 + [1, 2, 2, 2, 3, 4])
        splits = [split for split in itertools.product(*(range(1, min(size, 4) + 1)
                                                         for size in self.grid))
                  if math.prod(split) == self.ranks]
        if not splits:
            self.ranks = None
        elif self.chance(0.8):
            self.system.update(zip((f"processors_{axis}" for axis in "xyz"), self.choice(splits)))

    def draw_fields(self):
        self.fluids = range(self.choice([0, 1, 1, 1, 1, 1, 2, 2, 2, 3, 4]))
        self.solutes = range(self.choice([0, 0, 0, 1, 2]))
        has_heat = self.chance(0.35) or not (self.fluids or self.solutes)
        self.system.update(number_of_fluid=len(self.fluids), number_of_solute=len(self.solutes),
                           temperature_scalar=int(has_heat))
        self.give(["noise_intensity"], 0.01, 0.05)
        self.give([f"speed_ini_{axis}" for axis in self.axes], -0.03, 0.03, 0.8)

    def draw_collision(self):
        self.system.update(
            collision_type=self.choice(["BGK", "TRT", "MRT"]) + self.choice(["", "EDM", "Guo"]),
            boundary_scheme=self.choice(["ZouHe", "Regularised"]),
            incompressible_fluids=int(self.chance(0.25)))
        self.give(["trt_magic_number"], 0.1, 0.3, 0.7)
        self.give(["mrt_odd_relaxation", "mrt_even_relaxation"], 0.8, 1.3, 0.7)
        self.give(["smagorinsky_constant"], 0.1, 0.4, 0.25)

    def draw_fluid(self, fluid):
        self.give([f"relaxation_fluid_{fluid}", f"bulk_relaxation_fluid_{fluid}"], 0.7, 1.4, 0.9)
        self.give([f"density_ini_{fluid}"], 0.6, 1.2)
        density = self.system[f"density_ini_{fluid}"]
        self.give([f"density_inc_{fluid}"], 0.9 * density, 1.2 * density, 0.5)
        self.give([f"density_{side[:3]}_{fluid}" for side in self.sides()],
                  0.98 * density, 1.02 * density, 0.8)
        self.give([f"rest_fraction_{fluid}"], 0.35, 0.6, 0.15)
        for force in "body_force", "acceleration", "boussinesq_force":
            self.give([f"{force}_{'xyz'[axis]}_{fluid}" for axis in self.axes if self.chance(0.7)],
                      -5e-4, 5e-4, 0.35)

    def draw_interactions(self):
        """Too weak to separate phases, which would magnify rounding errors."""
        for first, second in itertools.combinations(self.fluids, 2):
            self.give([f"interaction_{first}_{second}"], -0.2, 0.4, 0.8)
        for fluid in self.fluids:
            is_real_gas = self.chance(0.25)
            self.system[f"potential_type_{fluid}"] = self.choice(
                EQUATIONS_OF_STATE if is_real_gas else POTENTIALS)
            self.give([f"interaction_{fluid}_{fluid}"], -0.8, -0.4, 1 if is_real_gas else 0.6)
            self.give([f"wall_interaction_{fluid}"], -0.1, 0.1, 0.6)
            self.give([f"shanchen_psi0_{fluid}"], 0.8, 1.5, 0.5)
            if is_real_gas:
                self.system.pop(f"rest_fraction_{fluid}", None)  # The two do not go together.
                self.system.update(gas_constant=0.25, temperature_system=0.9)
                self.give([f"eos_parameter_a_{fluid}"], 0.02, 0.04)
                self.give([f"eos_parameter_b_{fluid}"], 0.05, 0.1)
                self.give([f"acentric_factor_{fluid}"], 0, 0.35)

    def draw_scalars(self):
        for solute in self.solutes:
            self.give([f"relax_solute_{solute}"], 0.6, 1.5)
            self.give([f"solute_{place[:3]}_{solute}" for place in ["ini", *self.sides()]], -0.5, 1)
            self.give([f"solute_interaction_{solute}"], -0.1, 0.1, 0.5)
            self.give([f"solute_psi0_{solute}", f"solute_reference_{solute}"], 0.5, 1.2, 0.7)
        if self.system["temperature_scalar"]:
            self.give(["relax_thermal"], 0.6, 1.5)
            self.give([f"temperature_{place}" for place in ["ini", *self.sides()]], 0.87, 0.93)
            self.give([f"heating_rate_{place}" for place in ["sys", *self.sides()]],
                      -1e-3, 1e-3, 0.5)
            self.give(["temperature_boussinesq_low"], -0.5, 0.5, 0.5)

    def sides(self):
        return [side for axis in self.axes for side in SIDES[axis]]

    def node(self):
        return [self.whole(0, size - 1) for size in self.grid]

    def shape(self):
        corner = self.node()
        ranges = [(low, min(low + self.whole(0, 4), size - 1))
                  for low, size in zip(corner, self.grid)]
        return self.choice([corner, ["sphere", *corner, self.real(0.5, 2.5)],
                            ["box", *itertools.chain(*ranges)]])

    def draw_space(self):
        self.give([f"speed_{side[:3]}_{axis}" for side in self.sides() for axis in self.axes],
                  -0.02, 0.02)
        self.space = []
        for axis in self.axes:
            if self.grid[axis] >= 3 and self.chance(0.5):
                self.space += [("face", side, self.choice(self.choice([SOLIDS, KINDS, KINDS])))
                               for side in SIDES[axis]]
        self.space += [(*self.shape(), self.choice([*SOLIDS, 12, 13, 0, 10]))
                       for _ in range(self.choice([0, 0, 1, 2, 5]))]
        if self.chance(0.25):
            self.space += [(*self.node(), self.boundary_code()) for _ in range(self.whole(1, 4))]
        self.space.append((*self.node(), 0))  # Some fluid must be left.

    def boundary_code(self):
        orientations = [*range(21, 35), *range(43, 55)]
        return 100 * self.whole(1, 8) + self.choice(
            [number for number in orientations if len(self.axes) == 3 or number not in (25, 26)])

    def start_line(self):
        fields = ([f"density_ini_{fluid}" for fluid in self.fluids]
                  + [f"solute_ini_{solute}" for solute in self.solutes]
                  + ["temperature_ini"] * self.system["temperature_scalar"])
        return (*self.shape(), *(self.real(-0.03, 0.03) for _ in "xyz"),
                *(self.system[field] * self.real(0.97, 1.03) for field in fields))
