#include "lbe/lattice/lattice.h"

#include "base/memory.h"

// A node's populations would all fall into one cache set if the arrays were a power of two apart,
// so each starts an odd number of cache lines further into the page than the last.
static int64_t array_size(const Subdomain *domain) {
    enum { PAGE_VALUES = 512, SKEW_VALUES = 8 * 23 };
    return (domain->index_count + PAGE_VALUES - 1) / PAGE_VALUES * PAGE_VALUES + SKEW_VALUES;
}

double lattice_bytes(const Case *setup, const Subdomain *domain) {
    return (double)array_size(domain) * setup->velocity_count * case_field_count(setup) *
           sizeof(double);
}

// Both slots of a link lie at the index of its forward end.
static void assign_slots(Lattice *lattice, double *values) {
    int64_t size = array_size(lattice->domain);
    int count = lattice->set->count;
    for (int parity = 0; parity < 2; parity++) {
        Slots *before = &lattice->before[parity];
        Slots *after = &lattice->after[parity];
        *before = *after = (Slots){.values = values, .field_size = size * count};
        for (int i = 1; i < count; i += 2) {
            before->offset[i] = after->offset[i + 1] = (i + parity) * size;
            before->offset[i + 1] = after->offset[i] =
                (i + 1 - parity) * size + lattice->neighbour[i];
        }
    }
}

Status lattice_create(Lattice *lattice, const Case *setup, const Space *space, Error *error) {
    *lattice = (Lattice){.set = &VELOCITY_SETS[velocity_set_number(setup->velocity_count)],
                         .domain = space->domain,
                         .field_count = case_field_count(setup),
                         .bytes = (size_t)lattice_bytes(setup, space->domain)};
    for (int i = 0; i < lattice->set->count; i++)
        lattice->neighbour[i] = subdomain_offset(space->domain, lattice->set->e[i]);
    double *values = memory_map(lattice->bytes, error);
    if (!values)
        return error->status;
    assign_slots(lattice, values);
    return lattice_plan_halo(lattice, space, error);
}

Status lattice_plan_halo(Lattice *lattice, const Space *space, Error *error) {
    halo_free(&lattice->halo);
    return halo_plan_populations(&lattice->halo, space->domain, lattice->set, space->phi,
                                 lattice->field_count, error);
}

void lattice_free(Lattice *lattice) {
    memory_unmap(lattice->before[0].values, lattice->bytes);
    halo_free(&lattice->halo);
    *lattice = (Lattice){0};
}

HaloTraffic lattice_traffic(const Lattice *lattice, int64_t step) {
    const Slots *slots = lattice_arrivals_at(lattice, step);
    return (HaloTraffic){&lattice->halo, slots->values, slots->offset, slots->field_size};
}
