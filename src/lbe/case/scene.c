#include "lbe/case/scene.h"

#include <math.h>
#include <stdlib.h>

void scene_free(Scene *scene) {
    for (size_t k = 0; k < scene->surface_count; k++)
        if (scene->surfaces[k].outline)
            scene->surfaces[k].outline->release(scene->surfaces[k].outline);
    free(scene->surfaces);
    free(scene->probes);
    free(scene->openings);
    free(scene->bodies);
    for (size_t k = 0; k < scene->shell_count; k++)
        free(scene->shells[k].points);
    free(scene->shells);
    *scene = (Scene){0};
}

bool surface_same_styles(const Surface *a, const Surface *b) {
    for (int fluid = 0; fluid < MOST_FLUIDS; fluid++) {
        const WallStyle *one = &a->styles[fluid], *other = &b->styles[fluid];
        bool same = one->slip == other->slip && one->curved == other->curved;
        for (int axis = 0; axis < 3; axis++)
            same &= one->velocity[axis] == other->velocity[axis];
        if (!same)
            return false;
    }
    return true;
}

double scene_marker_speed(const Scene *scene) {
    double speed = 0;
    for (size_t k = 0; k < scene->shell_count; k++)
        speed = fmax(speed, shell_top_speed(&scene->shells[k]));
    return speed;
}

double scene_wall_speed(const Scene *scene) {
    double square = 0;
    for (size_t k = 0; k < scene->surface_count; k++)
        for (int fluid = 0; fluid < MOST_FLUIDS; fluid++) {
            const double *u = scene->surfaces[k].styles[fluid].velocity;
            square = fmax(square, u[0] * u[0] + u[1] * u[1] + u[2] * u[2]);
        }
    return sqrt(square);
}
