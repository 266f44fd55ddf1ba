// Input that is legal, but likely to diverge or to give a wrong answer.
#include "lbe/simulation.h"

#include "lbe/case/grid.h"
#include "lbe/case/transport.h"

#include <math.h>

static const double MOST_MACH = 0.3;
static const double LEAST_TAU = 0.51;
static const double LEAST_ZOU_HE_TAU = 0.56;
// Inlets and outlets of fixed speed count as balanced within this share of their flow.
static const double MOST_IMBALANCE = 0.01;

static void warn_of_speed(Mesolat *sim, const char *source, double speed) {
    if (speed * sqrt(3) > MOST_MACH)
        log_warning(&sim->log,
                    "%s sets a speed of %.3g, Mach %.3g; above Mach %g the fluid is visibly "
                    "compressed and may diverge, so keep speeds below 0.17",
                    source, speed, speed * sqrt(3), MOST_MACH);
}

// `number` ends the keyword, unless it is negative.
static void warn_of_tau(Mesolat *sim, const char *keyword, int number, double tau) {
    char suffix[16] = "";
    if (number >= 0)
        snprintf(suffix, sizeof suffix, "_%d", number);
    if (tau < LEAST_TAU)
        log_warning(&sim->log,
                    "%s%s is %.9g, so close to 0.5 that the run may diverge; raise it to %g or "
                    "more, on a finer grid if need be",
                    keyword, suffix, tau, LEAST_TAU);
}

static void warn_of_taus(Mesolat *sim) {
    const Case *setup = &sim->setup;
    bool is_mrt = setup->fluid_count > 0 && case_operator(setup) == OPERATOR_MRT;
    for (int fluid = 0; fluid < setup->fluid_count; fluid++) {
        if (setup->smagorinsky == 0) // The eddy viscosity is there to allow such a tau.
            warn_of_tau(sim, "relaxation_fluid", fluid, setup->fluids[fluid].tau);
        if (is_mrt)
            warn_of_tau(sim, "bulk_relaxation_fluid", fluid, setup->fluids[fluid].bulk_tau);
    }
    if (is_mrt) {
        warn_of_tau(sim, "mrt_odd_relaxation", -1, setup->mrt_odd_tau);
        warn_of_tau(sim, "mrt_even_relaxation", -1, setup->mrt_even_tau);
    }
    for (int solute = 0; solute < setup->solute_count; solute++)
        warn_of_tau(sim, "relax_solute", solute, setup->solutes[solute].tau);
    if (setup->has_temperature)
        warn_of_tau(sim, "relax_thermal", -1, setup->temperature.tau);
}

// Flows are in nodes of volume a step, through the planes of fixed speed.
typedef struct {
    bool has_planes, has_pressure, has_gradient;
    double inflow, outflow;
} Openings;

static void count_opening(const Mesolat *sim, const Opening *opening, Openings *openings) {
    for (int fluid = 0; fluid < sim->setup.fluid_count; fluid++) {
        const OpeningRule *rule = &opening->rules[fluid];
        openings->has_pressure |= rule->style == OPENING_PRESSURE;
        openings->has_gradient |= rule->style > OPENING_PRESSURE;
        openings->has_planes |= rule->style <= OPENING_PRESSURE;
    }
    double flow = openings_imposed_flow(sim, opening);
    openings->inflow += fmax(flow, 0);
    openings->outflow += fmax(-flow, 0);
}

static Openings survey_openings(const Mesolat *sim) {
    Openings openings = {0};
    for (size_t k = 0; k < sim->space.scene.opening_count; k++)
        count_opening(sim, &sim->space.scene.openings[k], &openings);
    for (int code = 0; code < CODE_LIMIT; code++) {
        int64_t nodes = sim->space.census.nodes_with_code[code];
        BoundaryCode meaning;
        if (nodes == 0 || !code_decode(code, sim->setup.dimensions, &meaning))
            continue;
        openings.has_pressure |= !meaning.fixes_speed;
        openings.has_planes |= meaning.face_count == 1;
        for (int axis = 0; axis < 3 && meaning.fixes_speed && meaning.face_count == 1; axis++) {
            double flow = (double)nodes * meaning.normal[axis] *
                          sim->setup.face_velocity[meaning.velocity_face][axis];
            openings.inflow += fmax(flow, 0);
            openings.outflow += fmax(-flow, 0);
        }
    }
    return openings;
}

static void warn_of_scheme(Mesolat *sim) {
    const Case *setup = &sim->setup;
    if (setup->boundary_scheme != SCHEME_ZOU_HE || case_operator(setup) != OPERATOR_BGK)
        return;
    double tau = INFINITY;
    for (int fluid = 0; fluid < setup->fluid_count; fluid++)
        tau = fmin(tau, setup->fluids[fluid].tau);
    if (tau < LEAST_ZOU_HE_TAU)
        log_warning(&sim->log,
                    "ZouHe boundary nodes with BGK are unstable below tau %g, and tau is %.9g; set "
                    "boundary_scheme Regularised",
                    LEAST_ZOU_HE_TAU, tau);
}

static void warn_of_imbalance(Mesolat *sim, const Openings *openings) {
    double in = openings->inflow, out = openings->outflow;
    if (openings->has_pressure || fabs(in - out) <= MOST_IMBALANCE * fmax(in, out))
        return;
    if (openings->has_gradient)
        log_warning(&sim->log, "a gradient opening does not hold the pressure, so the density may "
                               "drift; if it does, give one opening a fixed pressure");
    else
        log_warning(&sim->log,
                    "%s: fixed speeds bring in a volume of %.4g a step and take out %.4g, so the "
                    "density will keep %s; give one side a fixed pressure",
                    in > out ? "the inflow has no way out" : "the outflow has no way in", in, out,
                    in > out ? "rising" : "falling");
}

static bool faces_solid(const Mesolat *sim, int64_t index) {
    const int16_t *phi = sim->space.phi;
    BoundaryCode meaning;
    return code_is_boundary(phi[index]) &&
           code_decode(phi[index], sim->setup.dimensions, &meaning) &&
           code_is_solid(phi[index + subdomain_offset(&sim->domain, meaning.normal)]);
}

static void warn_of_normals(Mesolat *sim) {
    const Subdomain *domain = &sim->domain;
    const int64_t *grid = domain->grid;
    int64_t count = 0;
    double lowest = -INFINITY; // The first node's label, negated.
    for (int64_t row = 0; row < subdomain_row_count(domain); row++) {
        int64_t start = subdomain_row_start(domain, row);
        for (int64_t index = start; index < start + domain->size[0]; index++) {
            if (!faces_solid(sim, index) || count++ > 0)
                continue;
            int64_t node[3];
            subdomain_locate(domain, index, (int[3]){0}, node);
            lowest = -(double)grid_label(grid, node);
        }
    }
    comm_sum_integers(sim->comm, &count, 1);
    comm_max_reals(sim->comm, &lowest, 1);
    if (count == 0)
        return;
    int64_t first[3];
    grid_locate(grid, (int64_t)-lowest, first);
    log_warning(&sim->log,
                "lbin.spa: the normal of %lld boundary node%s points into a solid, first at node "
                "%lld %lld %lld; use the code that faces the fluid, or make the node solid",
                (long long)count, count == 1 ? "" : "s", (long long)first[0], (long long)first[1],
                (long long)first[2]);
}

void warnings_log(Mesolat *sim) {
    warn_of_taus(sim);
    if (sim->setup.fluid_count > 0) {
        comm_max_reals(sim->comm, &sim->listed_speed, 1);
        warn_of_speed(sim, "lbin.sys", flow_system_speed(sim));
        warn_of_speed(sim, "an opening in lbin.spa", flow_opening_speed(sim));
        warn_of_speed(sim, "a moving wall in lbin.spa", scene_wall_speed(&sim->space.scene));
        warn_of_speed(sim, "an immersed boundary in lbin.spa",
                      scene_marker_speed(&sim->space.scene));
        if (sim->lattice.step == 0)
            warn_of_speed(sim, "lbin.init", sim->listed_speed);
        Openings openings = survey_openings(sim);
        if (openings.has_planes)
            warn_of_scheme(sim);
        warn_of_imbalance(sim, &openings);
    }
    if (sim->stage >= STAGE_PAINTED)
        warn_of_normals(sim);
}
