#include "experiments/studies/modern.h"

enum {
    ORDER,
    EXPONENT,
    RATIO,
    DEFINITION,
    CONTROL
};

static const eg_check checks[] = {
    [ORDER] = {"order", "|log μ⁺/log μ − 2|", "0.01", EG_INEQUALITY, .plain = true},
    [EXPONENT] = {"exponent", "log μ⁺/log μ", NULL, EG_NOTE, EG_BY_STEP},
    [RATIO] = {"ratio", "μ⁺/μ²", NULL, EG_NOTE, EG_LOG_BY_STEP},
    [DEFINITION] = MODERN_DEFINITION,
    [CONTROL] = {"fixed", "the same with the fraction 0.9995", "0.01", EG_INEQUALITY, .plain = true,
                 .control = true},
};

static void measure(eg_findings *findings, const modern_step *at)
{
    arb_srcptr exponent = modern_exponent(at, at->mu, at->mu_before);
    if (at->step > 3)
        eg_record(findings, EXPONENT, exponent, NULL);
    eg_record(findings, RATIO, eg_div(at->in, at->mu, eg_sqr(at->in, at->mu_before)), NULL);
    if (at->last)
        modern_record_near(findings, ORDER, at, exponent, 200);
}

static void measure_rival(eg_findings *findings, const modern_step *at)
{
    if (at->last)
        modern_record_near(findings, CONTROL, at, modern_exponent(at, at->mu, at->mu_before), 200);
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    eg_status status = modern_hold_to(findings, lab, DEFINITION, "mehrotra-adaptive",
                                      eg_defined_mehrotra_adaptive);
    if (status == EG_OK)
        status = modern_run(findings, lab,
                            &(modern_study){&eg_mehrotra_adaptive_algorithm, 1000, measure, NULL});
    if (status == EG_OK)
        status = modern_run(findings, lab,
                            &(modern_study){&eg_mehrotra_algorithm, 30, measure_rival, NULL});
    return status;
}

const eg_claim eg_mehrotra_adaptive = {
    .id = "mehrotra-adaptive",
    .title = "A fraction that tends to 1 makes it quadratic",
    .statement = "The same method goes max(0.99, 1 − sᵗy) of the way to the boundary.",
    .prediction = "Each step then squares the duality gap, up to a bounded factor.",
    .control = "That the fixed fraction does as well.",
    .caption = "The exponent settles at 2, and the factor stays bounded.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM,
    .measure = run,
    .study = &(const eg_recipe){EG_FAMILY_RANDOM, 1, 2, 1, 0},
};
