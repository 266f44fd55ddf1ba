"""Crystal growth."""

from harness import ROOT, as_text
from runs import finished
from test_growth import raggedness, solute_balance

DEMO = ROOT / "demo/lbe/2D_CrystalGrowth"


def crystal():
    """The demo 2D_CrystalGrowth at four rate constants. The crystal turns from compact to dendritic
    as the Damköhler number rises, so perimeter²/area must rise from each to the next: 1 means that
    it does. The balance is the largest relative change of the solute in the fluid, deposited and
    locked in.
    """
    before = 16  # The square seed.
    for rate, damkoehler in (0.005, 4), (0.025, 20), (0.05, 40), (0.1, 80):
        system = (DEMO / "lbin.sys").read_text() + as_text(
            dict(reaction_rate=rate, save_span=20000, measure_span=1000))
        with finished(system, (DEMO / "lbin.spa").read_text()) as case:
            ours, balance = raggedness(case.frame().phi), solute_balance(case.history())
        yield (f"Da {damkoehler}", f"perimeter²/area rises, from {before:.0f} to {ours:.0f}",
               float(ours > before), 1, 0, "Kang, Lichtner and Zhang 2007")
        yield f"Da {damkoehler}", "solute balance", balance, 0, 1e-10, "exact"
        before = ours


CHECKS = [crystal]
