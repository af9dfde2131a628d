/* Directions in which to leave the vertex, and points along them. */
#ifndef EG_GEOMETRY_RAYS_H
#define EG_GEOMETRY_RAYS_H

#include "base/random.h"
#include "geometry/optimum.h"

typedef enum {
    EG_RAY_RANDOM,
    EG_RAY_CENTRAL, /* z* */
    EG_RAY_SECOND,  /* another random one */
    EG_RAY_EDGE,    /* close to two facets of the cone, or twice as close to one */
    EG_RAY_SKEWED,  /* its active slacks differ by a factor of 1e30 */
    EG_RAY_COUNT
} eg_ray;

const char *eg_ray_name(eg_ray ray);

/* An exact z inside the cone, with c'z about 1. In one dimension every ray is the same. */
eg_status eg_ray_direction(arb_ptr z, const eg_optimum *optimum, eg_ray ray, long seed,
                           eg_error *error);

/* The largest active slack over the smallest, at z*. The skewed ray outweighs this. */
arb_ptr eg_ray_spread(eg_pool *pool, const eg_optimum *optimum);

/* On a face, moves the base to where this ray starts: the analytic centre for the second, 1e-6 and
 * 1e-12 from the boundary for the last two, and at random for the others. Gives its v. */
eg_status eg_ray_rebase(fmpq *v, eg_optimum *optimum, eg_ray ray, long seed, eg_error *error);
const char *eg_ray_base_name(const eg_optimum *optimum, eg_ray ray);

/* An exact point at about this distance from the base along z. Its offset is along z to within
 * `bits` bits. */
arb_ptr eg_ray_point(eg_pool *pool, const eg_optimum *optimum, arb_srcptr z, const arb_t distance,
                     slong bits);

/* Half the distance to the boundary along z, which is taken to be at most 1e9 away. */
arb_ptr eg_ray_far(eg_pool *pool, const eg_optimum *optimum, arb_srcptr z);

/* A start for any of the methods: on the random ray, where d_C first points nearly at x*. */
eg_status eg_ray_start(arb_ptr x, eg_optimum *optimum, long seed, eg_error *error);

#endif
