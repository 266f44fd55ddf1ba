#include "lbe/case/scene.h"

#include <stdlib.h>

void scene_free(Scene *scene) {
    for (size_t k = 0; k < scene->surface_count; k++)
        if (scene->surfaces[k].outline)
            scene->surfaces[k].outline->release(scene->surfaces[k].outline);
    free(scene->surfaces);
    free(scene->bodies);
    *scene = (Scene){0};
}
