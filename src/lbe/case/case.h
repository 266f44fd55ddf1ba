// The settings of a lattice Boltzmann run, as plain data in lattice units. input/ fills and checks
// them; everything else only reads them.
#ifndef MESOLAT_LBE_CASE_CASE_H
#define MESOLAT_LBE_CASE_CASE_H

#include <stdbool.h>
#include <stdint.h>

enum { MOST_FLUIDS = 16, MOST_SOLUTES = 32, MOST_FIELDS = MOST_FLUIDS + MOST_SOLUTES + 1 };
enum { FIELD_NAME_SIZE = 32 };

// 2 * axis, plus 1 on the high side.
typedef enum {
    FACE_LEFT,
    FACE_RIGHT,
    FACE_BOTTOM,
    FACE_TOP,
    FACE_BACK,
    FACE_FRONT,
    FACE_COUNT
} Face;

typedef enum { FORMAT_VTK, FORMAT_LEGACY_VTK, FORMAT_PLOT3D } OutputFormat;
typedef enum { ENCODING_TEXT, ENCODING_BINARY } OutputEncoding;

typedef enum { OPERATOR_BGK, OPERATOR_MRT, OPERATOR_TRT } Operator;
typedef enum { FORCING_SHIFT, FORCING_EDM, FORCING_GUO, FORCING_COUNT } Forcing;

typedef struct {
    double tau, bulk_tau;
    double rest_fraction; // 0 keeps the lattice's own.
    double start_density, reference_density, face_density[FACE_COUNT];
    double body_force[3], acceleration[3]; // z is 0 in 2D, as for every vector here.
} Fluid;

typedef struct {
    int dimensions, velocity_count;
    int64_t grid[3];
    int processors[3]; // 0 leaves the choice to the program.
    int64_t total_steps, save_span;

    int fluid_count, solute_count;
    bool has_temperature;
    Fluid fluids[MOST_FLUIDS];
    double start_velocity[3], face_velocity[FACE_COUNT][3];
    double noise;
    int64_t seed;

    int collision; // Operator * FORCING_COUNT + Forcing, as DL_MESO numbers them.
    double magic_number, mrt_odd_tau, mrt_even_tau, smagorinsky;
    bool incompressible;

    double sound_speed; // Of the real fluid in m/s; the lattice's own, 1/sqrt(3), without one.
    double dx, dt;      // In m and s; 1 without real units.

    OutputFormat output_format;
    OutputEncoding output_encoding;
    char output_scalar[FIELD_NAME_SIZE];
} Case;

// Fields are numbered fluids first, then solutes, then the temperature.
static inline int case_field_count(const Case *setup) {
    return setup->fluid_count + setup->solute_count + setup->has_temperature;
}

#endif
