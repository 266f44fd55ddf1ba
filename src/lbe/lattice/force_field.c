#include "lbe/lattice/force_field.h"

#include "base/memory.h"

#include <stdlib.h>

Status force_field_open(ForceField *field, ForceLayer layer, const Subdomain *domain,
                        Error *error) {
    field->size = domain->index_count;
    if (!field->forced_bits)
        field->forced_bits = memory_new((size_t)field->size / 8 + 1, 1, error);
    if (field->forced_bits && !field->layers[layer])
        field->layers[layer] = memory_new(3 * (size_t)field->size, sizeof(double), error);
    return error->status;
}

void force_field_free(ForceField *field) {
    for (int layer = 0; layer < LAYER_COUNT; layer++)
        free(field->layers[layer]);
    free(field->forced_bits);
    *field = (ForceField){0};
}

void force_field_set(const ForceField *field, ForceLayer layer, int64_t index,
                     const double force[3]) {
    bool forced = false;
    for (int axis = 0; axis < 3; axis++) {
        field->layers[layer][axis * field->size + index] = force[axis];
        for (int other = 0; other < LAYER_COUNT; other++)
            forced |= force_field_get(field, other, index, axis) != 0;
    }
    unsigned bit = 1U << index % 8;
    field->forced_bits[index / 8] = (field->forced_bits[index / 8] & ~bit) | (forced ? bit : 0);
}
