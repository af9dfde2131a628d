/* What a method knows at an interior point x of the paper's problem,
 *
 *     minimise c'x subject to A'x - b >= 0,
 *
 * with D = diag(slacks), B = A D^-2 A' and eta = A D^-1 1. It knows the optimal value, but neither
 * x* nor the active set. Every ball contains the true value. Pointers last for one call of a
 * method's function. */
#ifndef ENDGAME_POINT_H
#define ENDGAME_POINT_H

#include <endgame/flint.h>
#include <endgame/status.h>

EG_BEGIN_DECLS

typedef struct eg_point eg_point;

EG_API slong eg_point_n(const eg_point *point);
EG_API slong eg_point_m(const eg_point *point);

/* The working precision, in bits. Pass it to Arb: it rises as the run goes deeper. */
EG_API slong eg_point_prec(const eg_point *point);

EG_API const fmpq *eg_point_cost(const eg_point *point);             /* c, of length n */
EG_API const fmpq *eg_point_row(const eg_point *point, slong kappa); /* a_kappa, from 0 */

EG_API arb_srcptr eg_point_x(const eg_point *point);      /* n */
EG_API arb_srcptr eg_point_slacks(const eg_point *point); /* m */
EG_API arb_srcptr eg_point_gap(const eg_point *point);    /* f = c'x - c'x* */
EG_API arb_srcptr eg_point_d_c(const eg_point *point);    /* B^-1 eta, of length n */
EG_API arb_srcptr eg_point_d_af(const eg_point *point);   /* -B^-1 c, of length n */

/* w = B^-1 v, both of length n. w may be v. */
EG_API void eg_point_solve(arb_ptr w, const eg_point *point, arb_srcptr v);

/* D^-1 A'd, of length m: the relative rate at which each slack changes along d. */
EG_API void eg_point_slopes(arb_ptr slopes, const eg_point *point, arb_srcptr d);

/* A'd, of length m, and Ay, of length n. */
EG_API void eg_point_apply(arb_ptr products, const eg_point *point, arb_srcptr d);
EG_API void eg_point_combine(arb_ptr sum, const eg_point *point, arb_srcptr y);

/* The steps that the run has taken, and its dual iterate, of length m, or NULL if it has none. */
EG_API slong eg_point_step(const eg_point *point);
EG_API arb_srcptr eg_point_duals(const eg_point *point);

/* A diag(weights) A', factorised at the point's precision, for m positive weights. It is NULL if
 * the balls do not show it to be definite: return EG_IMPRECISE then. Free it within the same call.
 */
typedef struct eg_weighted eg_weighted;

EG_API eg_weighted *eg_weighted_new(const eg_point *point, arb_srcptr weights);
EG_API void eg_weighted_solve(arb_ptr w, const eg_weighted *matrix, arb_srcptr v); /* w may be v */
EG_API void eg_weighted_free(eg_weighted *matrix);

EG_END_DECLS

#endif
