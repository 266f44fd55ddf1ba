#include "lbe/convergence.h"

#include "base/memory.h"
#include "lbe/case/grid.h"
#include "lbe/simulation.h"

#include <float.h>
#include <math.h>
#include <omp.h>
#include <stdlib.h>

// A change of this many roundings may never die down.
static const double ROUNDINGS = 4;

// What one thread has seen.
typedef struct {
    const Case *setup;
    ExactSum *sums;                  // The sketches, end to end.
    double extremes[MOST_FIELDS][2]; // The highest value, and minus the lowest.
} Look;

// SplitMix64's mixer, which is far cheaper than a Philox draw.
static uint64_t scramble(uint64_t key) {
    key = (key + 1) * 0x9e3779b97f4a7c15U;
    key = (key ^ key >> 30) * 0xbf58476d1ce4e5b9U;
    key = (key ^ key >> 27) * 0x94d049bb133111ebU;
    return key ^ key >> 31;
}

static void sketch_add(ExactSum *sketch, uint64_t hash, double value) {
    static const double SIGNS[] = {1, -1};
    exact_sum_add(&sketch[hash / 2 % SKETCH_SUMS], SIGNS[hash % 2] * value);
}

static void look_at(void *context, const int64_t first[3], int count, const Sample *sample) {
    Look *look = context;
    const Case *setup = look->setup;
    int64_t number = grid_label(setup->grid, first);
    for (int n = 0; n < count; n++) {
        if (code_is_solid(sample->phi[n]))
            continue;
        uint64_t hash = scramble((uint64_t)(number + n));
        for (int axis = 0; axis < setup->dimensions; axis++)
            sketch_add(look->sums, hash >> 16 * axis, sample->velocity[axis][n]);
        for (int field = 0; field < case_field_count(setup); field++) {
            double value = sample->value[field][n];
            double *extremes = look->extremes[field];
            sketch_add(look->sums + (size_t)(1 + field) * SKETCH_SUMS, hash, value);
            extremes[0] = value > extremes[0] ? value : extremes[0];
            extremes[1] = -value > extremes[1] ? -value : extremes[1];
        }
    }
}

// Each thread fills its own stretch of `sums`, and the first ends up with the whole grid's.
static Look look_at_grid(Mesolat *sim, ExactSum *sums, size_t count) {
    FrameSource source = results_source(sim);
    Look all = {.setup = &sim->setup, .sums = sums};
    for (int field = 0; field < MOST_FIELDS; field++)
        all.extremes[field][0] = all.extremes[field][1] = -INFINITY;
    const Look blank = all;
#pragma omp parallel num_threads(sim->threads)
    {
        Look own = blank;
        own.sums += count * (size_t)omp_get_thread_num();
        totals_visit(&source, look_at, &own);
#pragma omp critical
        for (int field = 0; field < MOST_FIELDS; field++)
            for (int end = 0; end < 2; end++)
                all.extremes[field][end] = fmax(all.extremes[field][end], own.extremes[field][end]);
    }
    for (size_t k = count; k < count * (size_t)sim->threads; k++)
        exact_sum_merge(&sums[k % count], &sums[k]);
    sums_over_ranks(sim->comm, sums, (int)count);
    comm_max_reals(sim->comm, (double *)all.extremes, 2 * MOST_FIELDS);
    return all;
}

// Root mean squares over the fluid nodes.
typedef struct {
    double size, change;
} Norms;

static Norms renew_sketch(double *sketch, const ExactSum *sums, int64_t nodes) {
    Norms squares = {0};
    for (int k = 0; k < SKETCH_SUMS; k++) {
        double sum = exact_sum_value(&sums[k]);
        squares.size += sum * sum;
        squares.change += (sum - sketch[k]) * (sum - sketch[k]);
        sketch[k] = sum;
    }
    return (Norms){sqrt(squares.size / (double)nodes), sqrt(squares.change / (double)nodes)};
}

static double relative(double change, double scale, double noise) {
    return change <= noise ? 0 : scale > 0 && !isnan(change) ? change / scale : INFINITY;
}

// How far a field strays from the level that its populations are counted from.
static double departure(const Mesolat *sim, const Look *look, int field) {
    double level = sim->lattice.levels[field];
    return fmax(look->extremes[field][0] - level, look->extremes[field][1] + level);
}

// Floats hold only the departure from rest, so they still resolve a slow flow.
static double rounding(const Case *setup, double size, double from_rest) {
    double in_floats = setup->precision == PRECISION_SINGLE ? FLT_EPSILON * from_rest : 0;
    return ROUNDINGS * (DBL_EPSILON * size + in_floats);
}

static double speed_rounding(const Mesolat *sim, const Look *look, double speed) {
    double departures = 0, densities = 0;
    for (int fluid = 0; fluid < sim->setup.fluid_count; fluid++) {
        departures += departure(sim, look, fluid);
        densities += look->extremes[fluid][0];
    }
    return rounding(&sim->setup, 1, speed + (densities > 0 ? departures / densities : 0));
}

// A scalar is judged by its range, since its zero may be arbitrary.
static double largest_change(Mesolat *sim, const Look *look) {
    double(*sketches)[SKETCH_SUMS] = sim->convergence.sketches;
    int64_t nodes = sim->space.census.fluid_nodes;
    Norms flow = renew_sketch(sketches[0], look->sums, nodes);
    double largest = relative(flow.change, flow.size, speed_rounding(sim, look, flow.size));
    for (int field = 0; field < case_field_count(&sim->setup); field++) {
        const double *extremes = look->extremes[field];
        Norms norms = renew_sketch(sketches[1 + field],
                                   look->sums + (size_t)(1 + field) * SKETCH_SUMS, nodes);
        double scale = field < sim->setup.fluid_count ? extremes[0] : extremes[0] + extremes[1];
        double from_rest = departure(sim, look, field) + norms.size * flow.size;
        double noise = rounding(&sim->setup, norms.size, from_rest);
        largest = fmax(largest, relative(norms.change, scale, noise));
    }
    return largest;
}

// Until then the drives are not at full strength.
static int64_t first_step_to_judge(const Mesolat *sim) {
    const Scene *scene = &sim->space.scene;
    int64_t ramp = 0;
    for (size_t k = 0; k < scene->opening_count; k++)
        ramp = scene->openings[k].ramp_steps > ramp ? scene->openings[k].ramp_steps : ramp;
    return sim->setup.equilibration_steps + ramp;
}

void convergence_forget(Convergence *convergence) {
    convergence->looks = convergence->is_reached = 0;
}

// It takes two quiet spans, since an oscillation may pass through one state twice.
Status convergence_watch(Mesolat *sim) {
    Convergence *state = &sim->convergence;
    double tolerance = sim->setup.convergence_tolerance;
    int64_t step = sim->lattice.step;
    if (tolerance == 0 || step % CONVERGENCE_SPAN)
        return STATUS_OK;
    if (step < first_step_to_judge(sim)) {
        convergence_forget(state); // A restart may have put that step back.
        return STATUS_OK;
    }
    size_t count = (size_t)(1 + case_field_count(&sim->setup)) * SKETCH_SUMS;
    ExactSum *sums = memory_new(count * (size_t)sim->threads, sizeof *sums, &sim->error);
    if (comm_agree(sim->comm, &sim->error) == STATUS_OK && sums) {
        Look look = look_at_grid(sim, sums, count);
        state->changes[1] = state->changes[0];
        state->changes[0] = largest_change(sim, &look);
        state->looks++;
        state->is_reached =
            state->looks > 2 && state->changes[0] <= tolerance && state->changes[1] <= tolerance;
    }
    free(sums);
    return sim->error.status;
}

void convergence_log(Mesolat *sim) {
    const Convergence *state = &sim->convergence;
    double tolerance = sim->setup.convergence_tolerance;
    long long step = sim->lattice.step;
    if (tolerance == 0)
        return;
    if (state->looks <= 2)
        log_line(&sim->log, "Not converged at step %lld: too few steps to judge by.", step);
    else
        log_line(&sim->log,
                 "%s at step %lld: the fields change by %.3g in %d steps, and "
                 "convergence_tolerance is %g.",
                 state->is_reached ? "Converged" : "Not converged", step,
                 fmax(state->changes[0], state->changes[1]), CONVERGENCE_SPAN, tolerance);
}
