// Immersed boundaries by repeated direct forcing. The forces follow from a step's populations and
// its number alone, so a checkpoint needs nothing more. Every rank follows every marker, and works
// on its own nodes near them.
#ifndef MESOLAT_LBE_IMMERSED_IMMERSED_H
#define MESOLAT_LBE_IMMERSED_IMMERSED_H

#include "lbe/boundary/loads.h"
#include "lbe/collision/collision.h"
#include "lbe/output/frame.h"

// One of this rank's fluid nodes within reach of a marker.
typedef struct {
    int64_t index;
    double inertia, velocity[3];
    double cover;   // The sum of the markers' weights.
    double kick[3]; // What the force adds to the velocity.
} NearNode;

typedef struct {
    int32_t marker, node;
    double weight;
} Contact;

typedef struct {
    PointState state;
    double gain;    // Turns its slip into the kick that removes it, if its neighbours do alike.
    double kick[3]; // In all rounds.
} Marker;

// Zero-initialised, it has no markers.
typedef struct {
    const Collision *collision;
    bool is_periodic[3];
    Marker *markers;
    Contact *contacts;
    NearNode *nodes;
    size_t marker_count, contact_count, node_count;
    int32_t *node_numbers; // By index: one more than the place in `nodes`, or 0.
    int64_t *sums;         // Over the ranks, for each marker.
} Immersed;

// Collective. `forces` is the collision's.
Status immersed_create(Immersed *immersed, const Collision *collision, ForceField *forces,
                       Comm *comm, Error *error);
// Takes its forces away too.
void immersed_free(Immersed *immersed);

// Collective. Sets the forces of the lattice's step, once the collision is prepared.
void immersed_apply(Immersed *immersed, const Lattice *lattice, Comm *comm);
// Adds this rank's part to the load of each body.
void immersed_add_loads(const Immersed *immersed, int64_t step, Load *loads);

// contacts.c
void contacts_clear(Immersed *immersed);
// Moves the markers to their places at a step, and lists the nodes that they reach.
void contacts_find(Immersed *immersed, int64_t step);
// A coordinate, brought into the grid if the axis is periodic.
double contacts_wrap(const Immersed *immersed, int axis, double place);

// marker_files.c. `steps` is as for frame_write().
// Collective. Writes nothing if there are no markers.
Status markers_write(const Immersed *immersed, const FrameSource *source, int64_t number,
                     const int64_t *steps, Error *error);
// For one rank. Makes frame `number` the last of the index, if it has markers.
Status markers_relist(const FrameSource *source, int64_t number, const int64_t *steps,
                      Error *error);
// As frame_recognise().
bool markers_recognise(const char *name, int64_t *number);

#endif
