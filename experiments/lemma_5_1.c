#include "experiments/lab/claim.h"

enum {
    ORDER,
    LEAD,
    MU_MAX,
    CONTROL
};

static const eg_check checks[] = {
    [ORDER] = {"order", "‖x − d_C − x*‖", NULL, EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 2},
    [LEAD] = {"leading-term", "‖x − d_C − x* + p‖", NULL, EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 3},
    [MU_MAX] = {"mu-max", "μ_max", "1", EG_ORDER_AT_LEAST, .order = 1},
    [CONTROL] = {"damped", "‖x − 0.99 d_C − x*‖", NULL, EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 2,
                 .control = true},
};

static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    const slong n = at->n;
    arb_srcptr e = at->local->e, d = eg_probe_step(at, eg_centering).d; /* -d_C */
    arb_srcptr next = eg_vec_add(in, e, d, n),
               damped = eg_plus_times(in, e, eg_fraction(in, 99, 100), d, n);
    eg_record(findings, ORDER, eg_norm(in, next, n), NULL);
    eg_record(findings, LEAD, eg_distance(in, next, eg_lemma_5_1_lead(in.pool, at->local), n),
              NULL);
    eg_record(findings, MU_MAX, eg_probe_boundary(at, d), eg_whole(in, 1));
    eg_record(findings, CONTROL, eg_norm(in, damped, n), NULL);
}

const eg_claim eg_lemma_5_1 = {
    .id = "lemma-5.1",
    .title = "The negative centering step is a Newton step",
    .statement = "A full step along −d_C ends within O(ε²) of the vertex.",
    .prediction = "x − d_C − x* = −p + O(ε³), and the boundary is at μ_max = 1 + O(ε).",
    .control = "A step of 0.99 in place of 1.",
    .caption =
        "The full step has slope 2 where the damped one has slope 1; adding p leaves slope 3.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_A_VERTEX | EG_HAS_INACTIVE,
    .on_rays = {EG_NEAR, measure},
};
