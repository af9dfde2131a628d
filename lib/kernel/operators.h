/* The products and solves of a point, for formulas. They need only what any method may see. */
#ifndef EG_KERNEL_OPERATORS_H
#define EG_KERNEL_OPERATORS_H

#include "base/formula.h"
#include <endgame/point.h>

static inline arb_ptr eg_image(eg_calc in, void (*map)(arb_ptr, const eg_point *, arb_srcptr),
                               const eg_point *point, arb_srcptr v, slong length)
{
    arb_ptr image = eg_vector(in.pool, length);
    map(image, point, v);
    return image;
}

/* D^-1 A'd, A'd, Ay and B^-1 v, at the point's own precision. */
#define eg_slopes(in, point, d) eg_image(in, eg_point_slopes, point, d, eg_point_m(point))
#define eg_apply(in, point, d) eg_image(in, eg_point_apply, point, d, eg_point_m(point))
#define eg_combine(in, point, y) eg_image(in, eg_point_combine, point, y, eg_point_n(point))
#define eg_b_inverse(in, point, v) eg_image(in, eg_point_solve, point, v, eg_point_n(point))

/* The norm of B: |D^-1 A'd|. */
static inline arb_ptr eg_b_norm(eg_calc in, const eg_point *point, arb_srcptr d)
{
    return eg_norm(in, eg_slopes(in, point, d), eg_point_m(point));
}

#endif
