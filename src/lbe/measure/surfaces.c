// The table's columns for what a reaction has deposited, and growth has locked in.
#include "lbe/simulation.h"

#include "lbe/case/units.h"

void measure_surfaces(Mesolat *sim, TableRow *row) {
    const Case *setup = &sim->setup;
    if (!case_reacts(setup))
        return;
    ReactionTotals totals = surfaces_totals(sim);
    units_add_column(row, setup, QUANTITY_SCALAR_AMOUNT, exact_sum_value(&totals.deposited),
                     "deposited_%d", setup->reaction.solute);
    if (!setup->reaction.grows && sim->reaction.grown_nodes == 0)
        return;
    table_add(row, (double)sim->reaction.grown_nodes, "grown_nodes");
    for (int fluid = 0; fluid < setup->fluid_count; fluid++)
        units_add_column(row, setup, QUANTITY_MASS, exact_sum_value(&totals.locked[fluid]),
                         "locked_mass_%d", fluid);
    for (int solute = 0; solute < setup->solute_count; solute++)
        units_add_column(row, setup, QUANTITY_SCALAR_AMOUNT,
                         exact_sum_value(&totals.locked[setup->fluid_count + solute]),
                         "locked_solute_%d", solute);
}
