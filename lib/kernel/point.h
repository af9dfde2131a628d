/* The kernel: all work of size mn and above, behind one table with several implementations. */
#ifndef EG_KERNEL_POINT_H
#define EG_KERNEL_POINT_H

#include "base/status.h"
#include "kernel/operators.h"
#include "kernel/solver.h"

typedef struct {
    /* Sets the slacks, f, eta, d_c and d_af from x, at the point's precision. */
    eg_status (*evaluate)(eg_point *point);
    void (*slopes)(arb_ptr slopes, const eg_point *point, arb_srcptr d);
    void (*release)(eg_point *point);
} eg_kernel;

extern const eg_kernel eg_ball_kernel;   /* Arb */
extern const eg_kernel eg_rough_kernel;  /* the same for an implicit A, less the enclosures */
extern const eg_kernel eg_double_kernel; /* GSL: its balls have no radius, and prove nothing */

enum {
    EG_DOUBLE_BITS = 53
};

typedef struct {
    const eg_kernel *kernel;
    slong bits; /* a fixed precision, or 0 for one that follows the need */
} eg_arithmetic;

#define EG_ADAPTIVE ((eg_arithmetic){&eg_ball_kernel, 0})
#define EG_DOUBLES ((eg_arithmetic){&eg_double_kernel, EG_DOUBLE_BITS})

struct eg_point {
    const eg_rows *rows;
    eg_arithmetic arithmetic;
    slong n, m, prec;
    slong guard; /* the bits that the last solve lost, and the guess for the next */
    arb_ptr x, slacks, f, c, eta, d_c, d_af;
    arb_ptr c_b_c, c_b_eta, eta_b_eta; /* c'B^-1 c, c'B^-1 eta and eta'B^-1 eta */
    arb_ptr inverse_slacks;            /* these two belong to the ball kernel */
    eg_solver solver;                  /* with B */
    struct eg_doubles *doubles;        /* this belongs to the double kernel */
    bool affine_only; /* saves a solve: d_C, and all that comes from it, is then not finite */
    slong step;       /* these two are set by a run */
    arb_srcptr duals;
    const eg_listener *listener; /* hears of long searches that use this point; may be NULL */
    eg_pool pool;
};

void eg_point_init(eg_point *point, const eg_rows *rows, eg_arithmetic arithmetic);
void eg_point_clear(eg_point *point);

/* Evaluates everything at x. Unless the precision is fixed, it rises until the slopes along d_C and
 * d_AF are good to `goal` bits. EG_NOT_INTERIOR if a slack is not positive, and EG_IMPRECISE if the
 * precision does not suffice. The gap f may have any sign. */
eg_status eg_point_evaluate(eg_point *point, arb_srcptr x, slong goal, eg_error *error);

/* The same for an x that may be given to any precision. */
eg_status eg_point_evaluate_rational(eg_point *point, const fmpq *x, slong goal, eg_error *error);

/* B^-1 A D^-1 z, the solution of the least-squares problem (4.5). Needs the ball kernel. */
void eg_point_fit(arb_ptr fit, const eg_point *point, arb_srcptr z);
#define eg_least_squares(in, point, z) eg_image(in, eg_point_fit, point, z, (point)->n)

/* gamma = c'd / f, so that the step t along d leaves 1 + t gamma of the gap. */
static inline arb_ptr eg_gap_slope(eg_calc in, const eg_point *point, arb_srcptr d)
{
    return eg_div(in, eg_dot(in, point->c, d, point->n), point->f);
}

#endif
