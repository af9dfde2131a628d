#include "experiments/studies/modern.h"

enum {
    RATIO,
    DUAL_RATIO,
    DEFINITION,
    CONTROL
};

static const eg_check checks[] = {
    [RATIO] = {"ratio", "f⁺/f", "0.0005", EG_LIMIT, EG_LOG_BY_STEP, 1},
    [DUAL_RATIO] = {"duality", "μ⁺/μ", "0.0005", EG_LIMIT, EG_LOG_BY_STEP, 1},
    [DEFINITION] = MODERN_DEFINITION,
    [CONTROL] = {"superlinear", "f⁺/f", NULL, EG_LIMIT, .order = 1, .control = true},
};

static void measure(eg_findings *findings, const modern_step *at)
{
    arb_srcptr ratio = eg_div(at->in, at->gap, at->gap_before), left = eg_fraction(at->in, 1, 2000);
    eg_record(findings, RATIO, ratio, left);
    eg_record(findings, DUAL_RATIO, eg_div(at->in, at->mu, at->mu_before), left);
    eg_record(findings, CONTROL, ratio, NULL);
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    const eg_status status =
        modern_hold_to(findings, lab, DEFINITION, "mehrotra", eg_defined_mehrotra);
    if (status != EG_OK)
        return status;
    return modern_run(findings, lab, &(modern_study){&eg_mehrotra_algorithm, 60, measure, NULL});
}

const eg_claim eg_mehrotra = {
    .id = "mehrotra",
    .title = "A fixed fraction makes Mehrotra's method linear",
    .statement =
        "Mehrotra's predictor and corrector goes 0.9995 of the way to the boundary, in x and in y.",
    .prediction =
        "The boundary comes to lie at the full step, so the gap falls by exactly 0.0005 a step.",
    .control = "That the ratio tends to 0.",
    .caption = "Within a few steps both ratios settle at 1 − 0.9995.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM,
    .measure = run,
    .study = &(const eg_recipe){EG_FAMILY_RANDOM, 1, 2, 1, 0},
};
