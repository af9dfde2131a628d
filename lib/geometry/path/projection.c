#include "geometry/path/projection.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    FIRST_BITS = 128,
    MAX_BITS = 1 << 18
};

/* A step of the path may magnify an error a hundred times, and must then keep five digits. */
static const double ACCURACY = 1e-10;

void eg_projection_init(eg_projection *projection, const eg_problem *problem, bool shortcut)
{
    *projection = (eg_projection){.shortcut = shortcut ? eg_shortcut_new(problem) : NULL,
                                  .log_scales = flint_calloc((size_t)problem->m, sizeof(double)),
                                  .prec = FIRST_BITS};
    projection->scales = eg_vector(&projection->pool, problem->m);
    eg_rows_init(&projection->rows, problem);
    eg_solver_init(&projection->solver, &projection->rows);
}

void eg_projection_clear(eg_projection *projection)
{
    eg_shortcut_free(projection->shortcut);
    eg_solver_clear(&projection->solver);
    eg_rows_clear(&projection->rows);
    flint_free(projection->log_scales);
    eg_pool_clear(&projection->pool);
}

void eg_projection_drop_shortcut(eg_projection *projection)
{
    eg_shortcut_free(projection->shortcut);
    projection->shortcut = NULL;
    projection->set = EG_SET_NOWHERE;
}

void eg_projection_set(eg_projection *projection, const double *log_scales)
{
    memcpy(projection->log_scales, log_scales, (size_t)projection->rows.m * sizeof *log_scales);
    projection->set =
        projection->shortcut != NULL && eg_shortcut_set(projection->shortcut, log_scales)
            ? EG_SET_IN_SHORTCUT
            : EG_SET_NOWHERE;
}

static bool set_kernel(eg_projection *projection)
{
    const slong m = projection->rows.m;
    eg_pool pool = {0};
    const eg_calc in = {&pool, projection->prec};
    arb_ptr scales = projection->scales;
    for (slong kappa = 0; kappa < m; kappa++)
        arb_exp(scales + kappa, eg_real(in, projection->log_scales[kappa]), FLINT_BITS);
    eg_make_exact(scales, m, FLINT_BITS);
    const bool definite = eg_solver_set(&projection->solver, &projection->rows,
                                        eg_vec_mul(in, scales, scales, m), in.prec);
    projection->kernel_factorisations++;
    eg_pool_clear(&pool);
    return definite;
}

/* p = S A' (A S^2 A')^-1 A S r. Returns the bits by which its radii miss the accuracy. */
static double project_in_kernel(double *p, eg_projection *projection, const double *r)
{
    const slong m = projection->rows.m;
    eg_pool pool = {0};
    const eg_calc in = {&pool, projection->prec};
    arb_ptr z = eg_vector(&pool, m), d = eg_vector(&pool, projection->rows.n);
    double size = DBL_EPSILON, widest = -INFINITY;
    for (slong kappa = 0; kappa < m; kappa++) {
        arb_set_d(z + kappa, r[kappa]);
        size = fmax(size, fabs(r[kappa]));
    }
    eg_rows_combine(d, &projection->rows, eg_vec_mul(in, projection->scales, z, m), in.prec);
    eg_solver_solve_and_learn(d, &projection->solver, d);
    eg_rows_apply(z, &projection->rows, d, in.prec);
    arb_srcptr image = eg_vec_mul(in, projection->scales, z, m);
    for (slong kappa = 0; kappa < m; kappa++) {
        p[kappa] = arf_get_d(arb_midref(image + kappa), ARF_RND_NEAR);
        widest = fmax(widest, mag_get_d_log2_approx(arb_radref(image + kappa)));
    }
    eg_pool_clear(&pool);
    return widest - log2(ACCURACY * size);
}

eg_status eg_projection_apply(double *p, eg_projection *projection, const double *r,
                              eg_error *error)
{
    if (projection->set == EG_SET_IN_SHORTCUT &&
        eg_shortcut_project(p, projection->shortcut, r, ACCURACY))
        return EG_OK;
    while (projection->prec <= MAX_BITS) {
        const bool definite = projection->set == EG_SET_IN_KERNEL || set_kernel(projection);
        const double missing = definite ? project_in_kernel(p, projection, r) : INFINITY;
        projection->set = missing <= 0 ? EG_SET_IN_KERNEL : EG_SET_NOWHERE;
        if (missing <= 0)
            return EG_OK;
        projection->prec += (slong)fmin(missing, (double)projection->prec) + FLINT_BITS / 2;
    }
    return eg_fail(error, EG_IMPRECISE, "%d bits are too few to solve with B on the central path",
                   MAX_BITS);
}
