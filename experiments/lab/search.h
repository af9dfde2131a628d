/* A search of a proved region for the point that uses most of a bound. */
#ifndef EXPERIMENTS_LAB_SEARCH_H
#define EXPERIMENTS_LAB_SEARCH_H

#include "experiments/lab/lab.h"
#include "geometry/proof.h"

typedef struct {
    eg_lab *lab;
    const eg_proof *proof;
    const eg_region *region;
    /* Records what it finds at a point, and returns the share of the bound that is used there. */
    double (*score)(eg_findings *findings, const eg_point *point, const arb_t delta, void *context);
    void *context;
    long points, seed;
} eg_search;

/* The distance along z over which delta(x) grows by 1. */
arb_ptr eg_search_stride(eg_pool *pool, const eg_proof *proof, arb_srcptr z);

/* A random climb from z*. Its moves go up to 1 - 1e-9 of the way to a wall, so that it soon reaches
 * edges and corners, and half of its points are on the rim, where delta is largest. */
eg_status eg_search_region(eg_findings *findings, const eg_search *search);

#endif
