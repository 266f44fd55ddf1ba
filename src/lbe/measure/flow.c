// The scales of the flow that a case imposes: its speed, its width and its Reynolds number.
#include "lbe/simulation.h"

#include "base/norm.h"
#include "lbe/case/transport.h"

#include <math.h>

double flow_opening_speed(const Mesolat *sim) {
    const Scene *scene = &sim->space.scene;
    double speed = 0;
    for (size_t k = 0; k < scene->opening_count; k++)
        for (int fluid = 0; fluid < sim->setup.fluid_count; fluid++)
            speed = fmax(speed, fabs(scene->openings[k].rules[fluid].speed));
    return speed;
}

double flow_system_speed(const Mesolat *sim) {
    double speed = norm_of(sim->setup.start_velocity);
    for (int code = 0; code < CODE_LIMIT; code++) {
        BoundaryCode meaning;
        if (sim->space.census.nodes_with_code[code] &&
            code_decode(code, sim->setup.dimensions, &meaning) && meaning.fixes_speed)
            speed = fmax(speed, norm_of(sim->setup.face_velocity[meaning.velocity_face]));
    }
    return speed;
}

double flow_imposed_speed(const Mesolat *sim) {
    return fmax(fmax(flow_system_speed(sim), scene_marker_speed(&sim->space.scene)),
                fmax(scene_wall_speed(&sim->space.scene), flow_opening_speed(sim)));
}

int64_t flow_width(const Mesolat *sim) {
    const Census *census = &sim->space.census;
    int64_t walled = INT64_MAX;
    int64_t any = INT64_MAX;
    for (int axis = 0; axis < sim->setup.dimensions; axis++) {
        int64_t width = census->fluid_nodes ? census->fluid_extent[axis] : sim->setup.grid[axis];
        if (width < sim->setup.grid[axis] && width < walled)
            walled = width;
        if (width > 1 && width < any)
            any = width;
    }
    return walled < INT64_MAX ? walled : any < INT64_MAX ? any : 1;
}

double flow_reynolds(const Mesolat *sim) {
    if (sim->setup.fluid_count == 0)
        return 0;
    return flow_imposed_speed(sim) * (double)flow_width(sim) /
           tau_diffusivity(sim->setup.fluids[0].tau);
}
