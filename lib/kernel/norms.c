#include "kernel/norms.h"

#include "base/limits.h"
#include "base/random.h"
#include "kernel/dense/spectral.h"

/* No section of a cube is larger than sqrt 2 faces. So for w uniform in [-1, 1]^n, |M w| is under
 * |M| / MARGIN with a chance of at most sqrt 2 / MARGIN, and all probes must be. */
enum {
    PROBES = 8,
    MARGIN = 32,
    GRID = 1 << 24
};

static arb_ptr probe(eg_calc in, slong length, gsl_rng *random)
{
    arb_ptr w = eg_vector(in.pool, length);
    for (slong i = 0; i < length; i++)
        arb_set_d(w + i, (double)eg_random_between(random, -GRID, GRID) / GRID);
    return w;
}

/* Raises the bound to what this size of an image asks for. */
static void admit(eg_calc in, arb_t bound, const arb_t size)
{
    arb_ptr end = eg_mul(in, size, MARGIN);
    arb_get_abs_ubound_arf(arb_midref(end), end, MAG_BITS);
    arf_max(arb_midref(bound), arb_midref(bound), arb_midref(end));
}

/* The lengths of the m rows, and then the norm. */
static arb_ptr probe_rows(eg_calc in, const eg_rows *rows)
{
    arb_ptr bounds = eg_vector(in.pool, rows->m + 1);
    gsl_rng *random = eg_random_new(0);
    for (int i = 0; i < PROBES; i++) {
        eg_pool pool = {0};
        const eg_calc own = {&pool, in.prec};
        arb_ptr image = eg_vector(&pool, rows->m);
        eg_rows_apply(image, rows, probe(own, rows->n, random), in.prec);
        for (slong kappa = 0; kappa < rows->m; kappa++)
            admit(own, bounds + kappa, image + kappa);
        admit(own, bounds + rows->m, eg_norm(own, image, rows->m));
        eg_pool_clear(&pool);
    }
    gsl_rng_free(random);
    return bounds;
}

/* Probes (A A')^-1 A. False unless this precision resolves each image. */
static bool probe_inverse(arb_t bound, const eg_rows *rows, slong prec)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, prec};
    eg_solver solver;
    eg_solver_init(&solver, rows);
    gsl_rng *random = eg_random_new(0);
    bool resolved = eg_solver_set(&solver, rows, eg_filled(in, eg_whole(in, 1), rows->m), prec);
    arb_ptr image = eg_vector(&pool, rows->n);
    arb_zero(bound);
    for (int i = 0; i < PROBES && resolved; i++) {
        eg_rows_combine(image, rows, probe(in, rows->m, random), prec);
        eg_solver_solve_and_learn(image, &solver, image);
        arb_srcptr size = eg_norm(in, image, rows->n);
        resolved = arb_rel_accuracy_bits(size) >= MAG_BITS;
        admit(in, bound, size);
    }
    gsl_rng_free(random);
    eg_solver_clear(&solver);
    eg_pool_clear(&pool);
    return resolved;
}

arb_ptr eg_row_lengths(eg_calc in, const eg_rows *rows)
{
    if (rows->implicit != NULL)
        return probe_rows(in, rows);
    arb_ptr lengths = eg_vector(in.pool, rows->m);
    for (slong kappa = 0; kappa < rows->m; kappa++) {
        eg_pool pool = {0};
        eg_set_norm(lengths + kappa,
                    eg_from_rationals(eg_at(&pool, in.prec), eg_rows_row(rows, kappa), rows->n),
                    rows->n, in.prec);
        eg_pool_clear(&pool);
    }
    return lengths;
}

static arb_ptr root_of_gram(eg_calc in, const eg_rows *rows,
                            void (*norm_of)(arb_t, const eg_rows *, arb_srcptr, slong))
{
    arb_ptr norm = eg_scalar(in.pool);
    norm_of(norm, rows, eg_filled(in, eg_whole(in, 1), rows->m), in.prec + 2 * rows->n);
    arb_sqrt(norm, norm, in.prec);
    return norm;
}

arb_ptr eg_rows_norm(eg_calc in, const eg_rows *rows)
{
    return rows->implicit == NULL ? root_of_gram(in, rows, eg_gram_norm)
                                  : probe_rows(in, rows) + rows->m;
}

arb_ptr eg_rows_inverse_norm(eg_calc in, const eg_rows *rows)
{
    if (rows->implicit == NULL)
        return root_of_gram(in, rows, eg_inverse_gram_norm);
    arb_ptr norm = eg_scalar(in.pool);
    for (slong prec = in.prec; prec <= EG_MAX_BITS; prec *= 2)
        if (probe_inverse(norm, rows, prec))
            return norm;
    arb_indeterminate(norm);
    return norm;
}
