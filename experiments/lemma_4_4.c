#include "experiments/lab/claim.h"
#include "kernel/dense/spectral.h"

enum {
    ORDER,
    C11,
    C12,
    C22,
    CONTROL
};

static const eg_check checks[] = {
    [ORDER] = {"order", "‖P̂ − P‖", NULL, EG_ORDER_EXACTLY, EG_BY_DISTANCE, 1},
    [C11] = {"c11", "‖C_11 z_A‖", NULL, EG_ORDER_EXACTLY, EG_BY_DISTANCE, 2},
    [C12] = {"c12", "‖C_12 z_I‖", NULL, EG_ORDER_EXACTLY, .order = 1},
    [C22] = {"c22", "‖C_22 z_I‖", NULL, EG_ORDER_EXACTLY, .order = 2},
    [CONTROL] = {"quadratic", "‖P̂ − P‖", NULL, EG_ORDER_EXACTLY, .order = 2, .control = true},
};

/* P z for the rows of this point. */
static arb_ptr project(eg_calc in, const eg_point *point, arb_srcptr z)
{
    return eg_slopes(in, point, eg_least_squares(in, point, z));
}

/* A copy of z with only the active entries, or only the inactive ones. */
static arb_ptr part(const eg_probe *at, arb_srcptr z, bool active)
{
    arb_ptr kept = eg_vector(at->in.pool, at->m);
    for (slong kappa = 0; kappa < at->m; kappa++)
        if (eg_is_active(at->local->optimum->instance, kappa) == active)
            arb_set(kept + kappa, z + kappa);
    return kept;
}

/* The norm of the difference of two projections of equal rank is the sine of the largest angle
 * between their ranges. Here its square is the largest eigenvalue of B^-1 A_I D_I^-2 A_I'. */
static arb_ptr difference_norm(const eg_probe *at)
{
    const eg_calc in = {at->in.pool, eg_probe_norm_bits(at)};
    arb_srcptr d_inverse = part(at, at->point->inverse_slacks, false);
    arb_ptr square = eg_scalar(in.pool);
    eg_relative_gram_norm(square, &at->point->solver, at->point->rows,
                          eg_vec_mul(in, d_inverse, d_inverse, at->m), in.prec);
    return eg_sqrt(in, square);
}

static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    arb_srcptr norm = difference_norm(at);
    eg_record(findings, ORDER, norm, NULL);
    eg_record(findings, CONTROL, norm, NULL);

    /* The blocks of (4.23), each applied to a random vector. */
    const eg_optimum *optimum = at->local->optimum;
    arb_srcptr z = eg_random_vector(in.pool, at->m, at->lab->settings.seed);
    arb_srcptr p_hat = project(in, &at->local->cone, eg_active_part(in.pool, optimum, z));
    arb_srcptr p_active =
        eg_active_part(in.pool, optimum, project(in, at->point, part(at, z, true)));
    arb_srcptr p_inactive = project(in, at->point, part(at, z, false));
    eg_record(findings, C11, eg_distance(in, p_active, p_hat, at->k), NULL);
    eg_record(findings, C12, eg_norm(in, part(at, p_inactive, true), at->m), NULL);
    eg_record(findings, C22, eg_norm(in, part(at, p_inactive, false), at->m), NULL);
}

const eg_claim eg_lemma_4_4 = {
    .id = "lemma-4.4",
    .title = "The projection forgets the inactive rows",
    .statement = "The projection P differs by O(‖D_A‖) from P̂, which uses the active rows alone.",
    .prediction = "The order is exactly 1, and the blocks C_11, C_12 and C_22 have orders exactly "
                  "2, 1 and 2.",
    .control = "That the whole difference has order 2, as its diagonal blocks do.",
    .caption = "The whole difference has slope 1, and its active block has slope 2.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_A_VERTEX | EG_HAS_INACTIVE,
    .norms = EG_NORMS_MEASURED,
    .on_rays = {EG_NEAR, measure},
};
