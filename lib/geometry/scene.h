/* A polytope in two or three dimensions, with its optimal face and central path, in doubles. */
#ifndef EG_GEOMETRY_SCENE_H
#define EG_GEOMETRY_SCENE_H

#include "base/formula.h"
#include "problem/instance.h"

enum {
    EG_SCENE_ROWS = 200 /* at most */
};

typedef struct {
    double x[3];
} eg_spot;

typedef struct {
    eg_spot ends[2];
    bool optimal;
} eg_edge;

/* Coordinates are the paper's, from x*. An unbounded polytope is cut off at a box. */
typedef struct {
    eg_edge *edges;
    eg_spot *path; /* none if the optimal face is unbounded */
    long edge_count, path_count;
} eg_scene;

/* The box is at least twice as wide as `reach`. Clear the scene afterwards whatever the status. */
eg_status eg_scene_init(eg_scene *scene, const eg_instance *instance, double reach,
                        eg_error *error);
void eg_scene_clear(eg_scene *scene);

eg_status eg_scene_validate(const eg_instance *instance, eg_error *error);
eg_spot eg_spot_of(const eg_instance *instance, arb_srcptr x);

#endif
