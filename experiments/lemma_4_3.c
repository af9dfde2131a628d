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
    const eg_local *local = at->local;
    arb_srcptr z = eg_random_vector(at->pool, at->m, at->lab->settings.seed);
    arb_ptr u = eg_vector(at->pool, at->n), w = eg_vector(at->pool, at->n);
    eg_point_fit(u, &local->cone, eg_active_part(at->pool, local->optimum, z)); /* (4.11) */
    eg_point_fit(w, at->point, z);                                              /* (4.12) */
    eg_record_gap(findings, ORDER, u, w, at->n, at->prec);
    eg_record_gap(findings, CONTROL, u, w, at->n, at->prec);
    _arb_vec_sub(w, w, u, at->n, at->prec);
    eg_record_gap(findings, LEAD, w, eg_lemma_4_3_lead(at->pool, local, z), at->n, at->prec);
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
