/* Solves with A W A' for an implicit A: in floating point, and enclosed afterwards. */
#ifndef EG_KERNEL_SPARSE_SADDLE_H
#define EG_KERNEL_SPARSE_SADDLE_H

#include "kernel/sparse/implicit.h"
#include "kernel/sparse/inverse_bounds.h"
#include "kernel/sparse/ldl.h"

/* The factor of a system near the true one, and what is known of how near that must be. */
typedef struct {
    eg_ldl ldl;
    slong gain; /* the bits that a round of refinement should gain with it */
    slong loss; /* the bits that the LP's own conditioning has been seen to cost */
    bool wary;  /* the few heaviest rows may depend on each other */
} eg_nearby_factor;

typedef struct {
    eg_implicit *a;
    const eg_saddle_shape *shape;
    eg_nearby_factor nearby;
    eg_heavy_rows plan;
    mag_ptr inverse_bounds; /* n, from eg_inverse_bounds */
    arb_ptr weights;        /* m */
    arb_ptr diagonal;       /* by node, of the true system */
    slong prec;
    bool rough; /* solutions are not enclosed */
    eg_pool pool;
} eg_saddle;

eg_saddle *eg_saddle_new(eg_implicit *a);
void eg_saddle_free(eg_saddle *s);

/* As for an eg_solver. The weights must be positive. */
bool eg_saddle_set(eg_saddle *s, arb_srcptr weights, slong prec);
void eg_saddle_solve(arb_ptr x, const eg_saddle *s, arb_srcptr v);
void eg_saddle_solve_and_learn(arb_ptr x, eg_saddle *s, arb_srcptr v);

/* Bounds the norm, in A W A', of any error within the radii of d. */
void eg_saddle_doubt(mag_t doubt, const eg_saddle *s, arb_srcptr d);

#endif
