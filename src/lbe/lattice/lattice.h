// The populations, streamed in place ("Esoteric Pull", Lehmann 2022).
//
// Each link between two nodes owns two slots, which trade roles every step. A node finds what
// arrives along a link in one slot, and collision leaves what goes back along it in the same slot.
// A solid never touches its slots, which is full-way bounce-back.
#ifndef MESOLAT_LBE_LATTICE_LATTICE_H
#define MESOLAT_LBE_LATTICE_LATTICE_H

#include "lbe/lattice/halo.h"
#include "lbe/lattice/space.h"

// Where one step finds its populations: f_i of a field at a node is
// values[field * field_size + offset[i] + index].
typedef struct {
    double *values;
    int64_t field_size;
    int64_t offset[MOST_VELOCITIES];
} Slots;

typedef struct {
    const VelocitySet *set;
    const Subdomain *domain;
    int field_count;
    int64_t neighbour[MOST_VELOCITIES]; // From a node's index to that of the node along e_i.
    Slots before[2], after[2];          // The collision, on even and odd steps.
    int64_t step;                       // Propagations so far.
    Halo halo;
    size_t bytes;
} Lattice;

// All populations start as 0.
Status lattice_create(Lattice *lattice, const Case *setup, const Space *space, Error *error);
// Which populations cross a side depends on the solids, so a new geometry needs a new plan.
Status lattice_plan_halo(Lattice *lattice, const Space *space, Error *error);
void lattice_free(Lattice *lattice);
double lattice_bytes(const Case *setup, const Subdomain *domain);

// The populations that streamed into the halo on their way to `step`. Once they are handed over,
// counting the step is all there is to streaming.
HaloTraffic lattice_traffic(const Lattice *lattice, int64_t step);

static inline const Slots *lattice_arrivals_at(const Lattice *lattice, int64_t step) {
    return &lattice->before[step % 2];
}

static inline const Slots *lattice_arrivals(const Lattice *lattice) {
    return lattice_arrivals_at(lattice, lattice->step);
}

static inline const Slots *lattice_departures(const Lattice *lattice) {
    return &lattice->after[lattice->step % 2];
}

static inline double slots_get(const Slots *slots, int field, int i, int64_t index) {
    return slots->values[field * slots->field_size + slots->offset[i] + index];
}

static inline void slots_put(const Slots *slots, int field, int i, int64_t index, double value) {
    slots->values[field * slots->field_size + slots->offset[i] + index] = value;
}

static inline void slots_get_node(const Slots *slots, int field, int count, int64_t index,
                                  double *f) {
    for (int i = 0; i < count; i++)
        f[i] = slots_get(slots, field, i, index);
}

static inline void slots_put_node(const Slots *slots, int field, int count, int64_t index,
                                  const double *f) {
    for (int i = 0; i < count; i++)
        slots_put(slots, field, i, index, f[i]);
}

#endif
