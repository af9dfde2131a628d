#include "experiments/lab/claim.h"

enum {
    RHO0,
    DIRECTION,
    LEAD,
    CONTROL_N,
    CONTROL_SHIFT
};

static const eg_check checks[] = {
    [RHO0] = {"rho0", "ρ_0·(m − k)", "−1", EG_LIMIT, EG_BY_DISTANCE, 1},
    [DIRECTION] = {"direction", "‖(m − k) d_N + d_C‖/‖d_C‖", NULL, EG_ORDER_AT_LEAST, .order = 1},
    [LEAD] = {"leading-term", "ρ_0·(m − k)", "−1 − 2 η_Iᵗe/(m − k)", EG_ORDER_AT_LEAST,
              EG_BY_DISTANCE, 2},
    [CONTROL_N] = {"m-minus-n", "ρ_0·(m − n)", "−1", EG_LIMIT, .order = 1, .control = true,
                   .optional = true},
    [CONTROL_SHIFT] = {"m-plus-1", "ρ_0·(m + 1 − k)", "−1", EG_LIMIT, EG_BY_DISTANCE, 1,
                       .control = true},
};

static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    const slong n = at->n, m = at->m, k = at->k;
    const eg_newton d_n = eg_d_n(in, at->point);
    arb_srcptr d_c = at->point->d_c, minus_one = eg_whole(in, -1);
    arb_srcptr miss = eg_plus_times(in, d_c, eg_whole(in, m - k), d_n.d, n);
    eg_record(findings, RHO0, eg_mul(in, d_n.rho0, m - k), minus_one);
    eg_record(findings, LEAD, eg_mul(in, d_n.rho0, m - k), eg_theorem_7_3_lead(in.pool, at->local));
    eg_record(findings, DIRECTION, eg_div(in, eg_norm(in, miss, n), eg_norm(in, d_c, n)), NULL);
    eg_record(findings, CONTROL_SHIFT, eg_mul(in, d_n.rho0, m + 1 - k), minus_one);
    if (k > n) /* otherwise m - n is right */
        eg_record(findings, CONTROL_N, eg_mul(in, d_n.rho0, m - n), minus_one);
}

const eg_claim eg_theorem_7_3 = {
    .id = "theorem-7.3",
    .title = "The Iri–Imai direction becomes negative centering",
    .statement = "As x tends to x*, d_N tends to −d_C/(m − k), so ρ_0·(m − k) tends to −1.",
    .prediction = "ρ_0·(m − k) + 1 = −2 η_Iᵗe/(m − k) + O(ε²).",
    .control = "m − n, the count for a vertex that is not degenerate, and m + 1 − k.",
    .caption = "The error of ρ_0·(m − k) has slope 1, where the rival's does not shrink; the "
               "first-order term leaves slope 2.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM | EG_HAS_INACTIVE,
    .on_a_face = "face-7.3",
    .on_rays = {EG_NEAR, measure},
};
