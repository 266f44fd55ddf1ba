// Forces per volume that are set node by node. Only the nodes that have one leave the plain
// kernel, and only their pages take memory. Fluids share a force by their densities.
#ifndef MESOLAT_LBE_LATTICE_FORCE_FIELD_H
#define MESOLAT_LBE_LATTICE_FORCE_FIELD_H

#include "base/error.h"
#include "lbe/lattice/subdomain.h"

// The forces of all layers add up.
typedef enum { LAYER_USER, LAYER_IMMERSED, LAYER_COUNT } ForceLayer;

// Zero-initialised, it has no force.
typedef struct {
    int64_t size;
    double *layers[LAYER_COUNT]; // An array of `size` values for each axis; NULL until opened.
    uint8_t *forced_bits;        // Set where any layer is not 0.
} ForceField;

// Makes room for a layer, unless it has some already.
Status force_field_open(ForceField *field, ForceLayer layer, const Subdomain *domain, Error *error);
void force_field_free(ForceField *field);

// For this rank's own nodes. Threads may set nodes in different rows at once.
void force_field_set(const ForceField *field, ForceLayer layer, int64_t index,
                     const double force[3]);

static inline double force_field_get(const ForceField *field, ForceLayer layer, int64_t index,
                                     int axis) {
    return field->layers[layer] ? field->layers[layer][axis * field->size + index] : 0;
}

#endif
