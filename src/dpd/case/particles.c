#include "dpd/case/particles.h"

#include "base/memory.h"

bool dpd_particles_reserve(DpdParticles *list, size_t count, Error *error) {
    DpdParticle *items = memory_reserve(list->items, count, &list->capacity, sizeof *items, error);
    list->items = items ? items : list->items;
    return items != NULL;
}
