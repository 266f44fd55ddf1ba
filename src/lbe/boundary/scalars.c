#include "lbe/boundary/scalars.h"

// The equilibrium of a unit amount.
static double share_of(const VelocitySet *set, int i, const double velocity[3]) {
    return velocity_weight(set, i) * (1 + 3 * velocity_dot(set, i, velocity));
}

void scalar_fix(const Side *side, const VelocitySet *set, const double velocity[3], double value,
                double *g) {
    if (side->axis < 0) {
        for (int i = 0; i < set->count; i++)
            g[i] = value * share_of(set, i, velocity);
        return;
    }
    double shares = 0;
    for (int k = 0; k < side->unknown_count; k++) {
        g[side->unknown[k]] = 0;
        shares += share_of(set, side->unknown[k], velocity);
    }
    double missing = value;
    for (int i = 0; i < set->count; i++)
        missing -= g[i];
    for (int k = 0; k < side->unknown_count; k++)
        g[side->unknown[k]] = missing / shares * share_of(set, side->unknown[k], velocity);
}

// Each unknown is its mirror image plus the difference of their equilibria, taken at the value
// that the node then has.
void scalar_insulate(const Side *side, const VelocitySet *set, const double velocity[3],
                     double *g) {
    double difference[MOST_VELOCITIES];
    double carried = 0;
    for (int k = 0; k < side->unknown_count; k++) {
        difference[k] =
            share_of(set, side->unknown[k], velocity) - share_of(set, side->mirror[k], velocity);
        carried += difference[k];
    }
    double value = side_mirrored_sum(side, set, g) / (1 - carried);
    for (int k = 0; k < side->unknown_count; k++)
        g[side->unknown[k]] = g[side->mirror[k]] + value * difference[k];
}
