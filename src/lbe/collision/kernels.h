// The vector kernels. kernels.c is compiled once for each instruction set; all give the same bits.
#ifndef MESOLAT_LBE_COLLISION_KERNELS_H
#define MESOLAT_LBE_COLLISION_KERNELS_H

#include "lbe/lattice/lattice.h"
#include "lbe/lattice/model.h"

// Coupled fields are worked through this many nodes at a time, which stay in the first cache.
enum { CHUNK_NODES = 64 };

// Shan-Chen's psi, 0 on solids: an array for each fluid, then, if any fluid feels the walls, one
// that is 1 on solids. There are none if nothing interacts.
typedef struct {
    double *values;
    int64_t size;
    int count;
} Potentials;

// Consecutive indices from a multiple of ROW_ALIGNMENT. Only fluid nodes among them are written.
typedef struct {
    const Model *model;
    const Space *space;
    const Potentials *potentials;
    const Slots *slots;
    int64_t first, count;
} Span;

typedef double ChunkValues[CHUNK_NODES];

// What the fields of a chunk need to know of each other. It means nothing on solids.
typedef struct {
    _Alignas(64) ChunkValues value[MOST_FIELDS];
    ChunkValues momentum[MOST_FLUIDS][3], force[MOST_FLUIDS][3];
    ChunkValues common_velocity[3]; // The fluids relax to this one,
    ChunkValues velocity[3];        // and this one is written out and carries the scalars.
} Chunk;

// Each variant can do the work of those before it, at a higher cost.
typedef enum { FLUID_FREE, FLUID_FORCED, FLUID_STRESSED, FLUID_VARIANT_COUNT } FluidVariant;

typedef struct {
    // Collides one fluid. Without a chunk it is alone, under its uniform forces.
    void (*collide_fluid[FLUID_VARIANT_COUNT])(const Span *span, int fluid, const Chunk *chunk);
    void (*collide_scalar)(const Span *span, int field, const Chunk *chunk);
    void (*update_potential)(const Span *span, int fluid);
    void (*sum_scalar)(const Span *span, int field, Chunk *chunk);
    // Fills in a fluid's density, momentum and uniform forces.
    void (*sum_fluid)(const Span *span, int fluid, Chunk *chunk);
    // Adds the forces that vary. Buoyancy needs the temperature summed.
    void (*add_forces)(const Span *span, Chunk *chunk);
    void (*find_common_velocity)(const Span *span, Chunk *chunk);
    // `force_lag` is the part of this step's force that the velocity has and the populations lack:
    // 1/2 before the collision and -1/2 after it.
    void (*find_velocity)(const Span *span, double force_lag, Chunk *chunk);
} Kernels;

typedef Kernels KernelSet[VELOCITY_SET_COUNT];

extern const KernelSet kernels_baseline, kernels_avx2, kernels_avx512;

#endif
