#include "experiments/lab/claim.h"

enum {
    CENTRED,
    DECAY,
    LARGEST,
    CONTROL
};

static const eg_check checks[] = {
    [CENTRED] = {"centred", "max |k β̂_κ − 1|", NULL, EG_LIMIT, .order = 1},
    [DECAY] = {"decay", "max |k β̂_κ − 1|", "r per step", EG_NOTE, EG_LOG_BY_STEP},
    [LARGEST] = {"largest", "max β̂_κ", "1/k", EG_LIMIT, EG_BY_STEP, 1},
    [CONTROL] = {"all-rows", "max β̂_κ", "1/(m + 1)", EG_LIMIT, .order = 1, .control = true},
};

static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    const slong k = at->k;
    /* P_A beta = D_A^-1 A_A' B_A^-1 c / f, whichever y* defines beta. */
    arb_srcptr beta_hat = eg_slopes(in, &at->local->cone, at->local->q);
    arb_srcptr centre = eg_filled(in, eg_fraction(in, 1, k), k);
    arb_srcptr deviation = eg_largest_deviation(in, beta_hat, centre, k),
               largest = eg_largest(in, beta_hat, k);
    eg_record(findings, CENTRED, deviation, NULL);
    eg_record(findings, DECAY, deviation,
              at->leaps ? NULL : eg_direction_decay(in.pool, at->mu, k, findings->position));
    eg_record(findings, LARGEST, largest, centre);
    eg_record(findings, CONTROL, largest, eg_fraction(in, 1, at->m + 1));
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    return eg_along_affine_runs(findings, lab, measure, NULL);
}

const eg_claim eg_lemma_6_1 = {
    .id = "lemma-6.1",
    .title = "Affine scaling balances the active rows",
    .statement = "Under (6.1) from a start near x*, with any μ in (0, 1), the projected weights β̂ "
                 "= P_A β tend to 1/k.",
    .prediction =
        "The deviation is of the size of z − z*, so it shrinks at the rate r of Theorem 6.2.",
    .control = "The limit 1/(m + 1), as if every row and the objective shared the weight.",
    .caption = "The deviation falls geometrically, and the largest weight settles at 1/k.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM,
    .on_a_face = "face-6.2",
    .runs_affine = true,
    .measure = run,
};
