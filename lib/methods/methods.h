/* The paper's methods. Each sees an eg_point, and so only A, b, c and the optimal value. */
#ifndef EG_METHODS_METHODS_H
#define EG_METHODS_METHODS_H

#include "kernel/point.h"
#include "methods/known.h"
#include "methods/line_search.h"

/* Affine scaling that goes a fraction of the way to the boundary. Its setting is that fraction,
 * where that of eg_affine is the mu of (6.1). */
extern const eg_method eg_affine_long_step;

/* Those that have a name, and then NULL. */
extern const eg_method *const eg_methods_known[];
extern const eg_algorithm *const eg_algorithms_known[];

static inline eg_method eg_method_with(const eg_method *method, const void *settings)
{
    return (eg_method){method->name, method->direction, method->step, settings};
}

/* The same direction, and 0.99 of the way to the boundary: the step of many solvers. */
eg_method eg_method_at_99(const eg_method *method);

/* d_N and its coefficients, (3.2)'. */
typedef struct {
    arb_srcptr d, rho0, rho1;
} eg_newton;
eg_newton eg_d_n(eg_calc in, const eg_point *p);
arb_ptr eg_rho0_times(eg_pool *pool, const eg_point *point, slong count);

/* d_P and its coefficients, (3.3). */
typedef struct {
    arb_srcptr d, xi0, xi1;
} eg_projective;
eg_projective eg_d_p(eg_calc in, const eg_point *p);

/* The dual estimate D^-2 A' B^-1 c of Theorem 6.2, of length m. */
arb_ptr eg_dual_estimate(eg_calc in, const eg_point *point);

/* One step of a method. The caller owns the loop. */
eg_status eg_iterate(arb_ptr d, arb_t t, const eg_method *method, const eg_point *point);

#endif
