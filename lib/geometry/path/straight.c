#include "geometry/path/straight.h"

#include "geometry/quotient.h"
#include <math.h>

/* Adds the squared length of 1 - y* / y along the range of Y A', for the cone of the active rows.
 * For the face, it is that of 1 - s* / s across the range of S^-1 A'. */
static eg_status add_part(double *sum, const eg_follower *f, const eg_problem *part,
                          const slong *rows, eg_error *error)
{
    const slong count = part->m;
    const bool active = eg_is_active(f->instance, rows[0]);
    const double *logs = active ? f->at.log_y : f->at.log_s, *step = active ? f->y_step : f->s_step,
                 *optimal = active ? f->optimum.log_y : f->optimum.log_s;
    double *r = flint_calloc(3 * (size_t)count, sizeof *r), *p = r + count, *scales = p + count;
    for (slong i = 0; i < count; i++) {
        const double on_path = logs[rows[i]] + log1p(step[rows[i]]);
        r[i] = -expm1(optimal[rows[i]] - on_path);
        scales[i] = active ? on_path : -on_path;
    }
    eg_status status = EG_OK;
    if (part->n > 0) {
        eg_projection projection;
        eg_projection_init(&projection, part, false);
        eg_projection_set(&projection, scales);
        status = eg_projection_apply(p, &projection, r, error);
        eg_projection_clear(&projection);
    }
    for (slong i = 0; i < count; i++)
        *sum += pow(active ? p[i] : r[i] - p[i], 2);
    flint_free(r);
    return status;
}

eg_status eg_path_remainder(double *remainder, const eg_follower *f, eg_error *error)
{
    const slong k = f->instance->certificate.k;
    slong *order = flint_calloc((size_t)f->m, sizeof *order);
    eg_order_by_activity(order, f->instance);
    eg_quotient_map quotient;
    eg_quotient_init(&quotient, f->instance);
    eg_problem cone, face;
    eg_quotient_rows_across(&cone, &quotient, order, k);
    if (quotient.d > 0)
        eg_quotient_rows_along(&face, &quotient, order + k, f->m - k);
    else
        eg_problem_init(&face, 0, f->m - k);
    double sum = 0;
    eg_status status = add_part(&sum, f, &cone, order, error);
    if (status == EG_OK && k < f->m)
        status = add_part(&sum, f, &face, order + k, error);
    *remainder = sqrt(sum);
    eg_problem_clear(&cone);
    eg_problem_clear(&face);
    eg_quotient_clear(&quotient);
    flint_free(order);
    return status;
}
