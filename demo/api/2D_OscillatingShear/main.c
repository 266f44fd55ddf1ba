// A shear wave, driven by the force FORCE sin(k y) cos(OMEGA t) along x.
#include <math.h>
#include <mesolat.h>
#include <stdio.h>

enum { HEIGHT = 64 }; // This and the viscosity are those of lbin.sys.
static const double VISCOSITY = 0.1, FORCE = 1e-5, OMEGA = 0.002, K = 6.283185307179586 / HEIGHT;

static double exact_speed(int64_t y, int64_t step) {
    double decay = VISCOSITY * K * K, phase = OMEGA * (double)step;
    return FORCE * sin(K * (double)y) * (decay * cos(phase) + OMEGA * sin(phase)) /
           (decay * decay + OMEGA * OMEGA);
}

static void force(void *sim, const int64_t node[3], double *values) {
    values[0] = FORCE * sin(K * (double)node[1]) * cos(OMEGA * (double)mesolat_step(sim));
}

static void start(void *sim, const int64_t node[3], double *state) {
    double push[3];
    force(sim, node, push);
    state[0] = exact_speed(node[1], 0) - push[0] / 2; // Readers add half a step of the force.
}

int main(int argc, char **argv) {
    Mesolat *sim;
    double column[HEIGHT][4]; // ux, uy, uz and the density.
    int failed = mesolat_create(&sim, ".");
    for (int k = 1; k < argc && !failed; k++)
        failed = mesolat_set(sim, argv[k]);
    failed = failed || mesolat_set_start(sim, start, sim) || mesolat_set_force(sim, force, sim);
    while (!failed && mesolat_step(sim) < mesolat_total_steps(sim)) {
        failed = fCollision(sim) || fPropagation(sim) || fColliBoundary(sim) ||
                 mesolat_set_force(sim, force, sim);
        if (!failed && mesolat_step(sim) % 250 == 0) // Writing checks for divergence too.
            failed = fOutPutGrid(sim) || fOutPutQ(sim) || mesolat_checkpoint(sim);
    }
    failed = failed || mesolat_check(sim) ||
             mesolat_read_box(sim, (int64_t[]){0, 0, 0}, (int64_t[]){1, HEIGHT, 1}, column[0]);
    for (int y = 0; y < HEIGHT && !failed && mesolat_rank(sim) == 0; y++)
        printf("%2d % .9e % .9e\n", y, column[y][0], exact_speed(y, mesolat_step(sim)));
    if (failed && mesolat_rank(sim) == 0)
        fputs(mesolat_error(sim), stderr);
    fFreeMemory(sim);
    return failed;
}
