/* The geometry of the optimum: everything that the predictions share and x does not move. A face is
 * seen from a base point, as the vertex of its quotient cone. Vectors on that cone have length r.
 */
#ifndef EG_GEOMETRY_OPTIMUM_H
#define EG_GEOMETRY_OPTIMUM_H

#include "geometry/face.h"

/* It points into itself, so it must not be moved. */
typedef struct {
    const eg_instance *instance;
    slong n, m, k, r;
    eg_quotient_map quotient;
    eg_face *face;
    fmpq *base;      /* n: x*, or a point in the relative interior of the face */
    slong *order;    /* m: the rows, with the k active ones first */
    eg_problem cone; /* A_A'e >= 0 with the same c, in u */
    eg_rows rows, cone_rows;
    fmpq *slacks;         /* m, at the base */
    arb_ptr lengths;      /* m: |a_kappa|; this and the next four come with the radius */
    arb_ptr active_norm;  /* |A_A| */
    arb_ptr inverse_norm; /* |(A_A A_A')^-1 A_A|, which is 1 / sigma_min(A_A) */
    arb_ptr m3;           /* an exact upper bound on the M3 of Theorem 5.2 */
    arb_ptr radius;       /* R: "sufficiently close" is within this */
    arb_ptr z_star;       /* of (6.15), to z_bits bits */
    slong z_bits;
    eg_point centre; /* on the cone, at z* */
    eg_pool pool;
} eg_optimum;

/* The feasible set must hold no line, and k must be positive. Clear it afterwards whatever the
 * status. */
eg_status eg_optimum_init(eg_optimum *optimum, const eg_instance *instance,
                          const eg_listener *listener, eg_error *error);
void eg_optimum_clear(eg_optimum *optimum);

/* Sets the norms, M3 and R, as kernel/norms.h gives them. For a dense A that is done already. */
eg_status eg_optimum_find_radius(eg_optimum *optimum, eg_error *error);

/* Tells a new point near the optimum what the sparse solves lose there, which saves it some tries.
 */
void eg_optimum_prime(eg_point *point, const eg_optimum *optimum);

/* The bits that solves lose at so many bits of depth: none at a vertex, and on a face some times as
 * many. */
slong eg_optimum_depth_loss(const eg_optimum *optimum, slong depth);

/* As eg_optimum_prime, for a point at this distance from the optimum. */
void eg_optimum_prime_at(eg_point *point, const eg_optimum *optimum, const arb_t distance);

/* Moves the base to x* plus this v, and returns whether that is in the relative interior. */
bool eg_optimum_rebase(eg_optimum *optimum, const fmpq *v);

/* Makes z_star good to this many bits. */
eg_status eg_optimum_refine(eg_optimum *optimum, slong bits, eg_error *error);

/* eta_u - B_uv B_vv^-1 eta_v, the pull of the inactive rows across the face. At a vertex it is
 * eta_I, the sum of a_tau / s_tau(x*). Without `schur` it is eta_u alone. */
void eg_eta_i(arb_ptr eta_i, const eg_optimum *optimum, bool schur, slong prec);

/* dec = eta_v' B_vv^-1 eta_v, which is 0 at a vertex. */
arb_ptr eg_face_decrement(eg_pool *pool, const eg_optimum *optimum, slong prec);

/* The k active entries of a vector of length m, and the others. */
arb_ptr eg_active_part(eg_pool *pool, const eg_optimum *optimum, arb_srcptr v);
arb_ptr eg_inactive_part(eg_pool *pool, const eg_optimum *optimum, arb_srcptr v);

/* The dual limit y~, of length m. */
arb_ptr eg_dual_limit(eg_pool *pool, const eg_optimum *optimum, slong prec);

#endif
