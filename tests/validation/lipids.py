"""Lipids in water."""

from runs import finished_particles

PUBLISHED = dict(temperature=1.018, pressure=23.34, potential_energy=5.078)
PAIRS = "H H 25 4.5", "C C 25 4.5", "W W 25 4.5", "H W 35 4.5", "H C 50 9", "C W 75 20"


def field():
    beads = [f"{'C' if k else 'H'} {0.4 * (k - 3):.1f} {0.3 * (k % 2)} 0" for k in range(7)]
    return ["Lipids", "species 3", "H 1 0 0", "C 1 0 0", "W 1 0 35152",
            "molecules 1", "lipid", "nummols 2000", "beads 7", *beads,
            "bonds 6", *(f"harm {k} {k + 1} 128 0.5" for k in range(1, 7)),
            "angles 5", *(f"cos {k} {k + 1} {k + 2} 20 0 1" for k in range(1, 6)), "finish",
            "interactions 6", *("{} {} dpd {} 1 {}".format(*pair.split()) for pair in PAIRS),
            "close"]


def bilayers():
    """2,000 stiff chains of a head and six tail beads gather from a random start among 35,152
    beads of water, at density 3 and dt = 0.03. The averages cover all 100,000 steps. 2% is allowed.
    This is by far the longest check.
    """
    control = ["Lipids", "volume 16384", "temperature 1", "cutoff 1", "timestep 0.03",
               "steps 100000", "stats every 2000", "ensemble nvt mdvv", "finish"]
    with finished_particles(CONTROL=control, FIELD=field()) as case:
        averages = case.averages()
    for name, value in PUBLISHED.items():
        yield ("lipids", name.replace("_", " "), averages[name]["mean"], value, 0.02 * value,
               "CCP5 summer school's DL_MESO exercise")


CHECKS = [bilayers]
