#include "experiments/lab/claim.h"

enum {
    ORDER,
    LEAD,
    CONTROL
};

static const eg_check checks[] = {
    [ORDER] = {"order", "‖u − w‖", NULL, EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 2},
    [LEAD] = {"leading-term", "‖w − u − B_A⁻¹ A_I D_I⁻¹ z_I‖", NULL, EG_ORDER_AT_LEAST,
              EG_BY_DISTANCE, 3},
    [CONTROL] = {"cubic", "‖u − w‖", NULL, EG_ORDER_EXACTLY, .order = 3, .control = true},
};

static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    const eg_local *local = at->local;
    arb_srcptr z = eg_random_vector(in.pool, at->m, at->lab->settings.seed);
    arb_srcptr z_a = eg_active_part(in.pool, local->optimum, z);
    arb_srcptr u = eg_least_squares(in, &local->cone, z_a); /* (4.11) */
    arb_srcptr w = eg_least_squares(in, at->point, z);      /* (4.12) */
    arb_srcptr w_minus_u = eg_vec_sub(in, w, u, at->n), lead = eg_lemma_4_3_lead(in.pool, local, z);
    eg_record(findings, ORDER, eg_norm(in, w_minus_u, at->n), NULL);
    eg_record(findings, CONTROL, eg_norm(in, w_minus_u, at->n), NULL);
    eg_record(findings, LEAD, eg_distance(in, w_minus_u, lead, at->n), NULL);
}

const eg_claim eg_lemma_4_3 = {
    .id = "lemma-4.3",
    .title = "Inactive rows barely move a least-squares fit",
    .statement = "The weighted least-squares solutions u, from the active rows, and w, from all "
                 "rows, differ by O(‖D_A‖²).",
    .prediction = "w − u = B_A⁻¹ A_I D_I⁻¹ z_I + O(ε³), with D_I taken at x*.",
    .control = "That the difference is of order 3.",
    .caption = "The difference has slope 2, and what is left after its leading term has slope 3.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_A_VERTEX | EG_HAS_INACTIVE,
    .on_rays = {EG_NEAR, measure},
};
