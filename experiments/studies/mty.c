#include "experiments/studies/modern.h"

enum {
    SETTLES,
    RATIO,
    CENTRAL,
    DEFINITION,
    CONTROL
};

static const eg_check checks[] = {
    [SETTLES] = {"limit", "the relative change of μ⁺/μ²", "2⁻ʲ", EG_INEQUALITY, EG_BY_STEP},
    [RATIO] = {"ratio", "μ⁺/μ²", NULL, EG_NOTE, EG_LOG_BY_STEP},
    [CENTRAL] = {"central", "‖Sy/μ − 1‖ after a corrector", "1/4", EG_INEQUALITY},
    [DEFINITION] = MODERN_DEFINITION,
    [CONTROL] = {"cubic", "the relative change of μ⁺/μ³", "2⁻ʲ", EG_INEQUALITY, .control = true},
};

typedef struct {
    slong steps;             /* j: those since μ first halved */
    arb_srcptr ratio, cubic; /* of the step before; NULL while the method is still centring */
} memory;

static void measure(eg_findings *findings, const modern_step *at)
{
    const eg_calc in = at->in;
    memory *last = at->context;
    if (at->step == 1)
        *last = (memory){0};
    if (last->ratio == NULL && !arb_lt(eg_div(in, at->mu, at->mu_before), eg_fraction(in, 1, 2)))
        return;
    arb_srcptr off = eg_plus(in, eg_over(in, at->products, at->mu, at->m), eg_whole(in, -1), at->m);
    arb_srcptr ratio = eg_div(in, at->mu, eg_sqr(in, at->mu_before)),
               cubic = eg_div(in, ratio, at->mu_before);
    eg_record(findings, CENTRAL, eg_norm(in, off, at->m), eg_fraction(in, 1, 4));
    eg_record(findings, RATIO, ratio, NULL);
    if (last->steps > 2) {
        arb_srcptr bound = eg_pow(in, eg_fraction(in, 1, 2), last->steps);
        eg_record(findings, SETTLES, eg_largest_deviation(in, ratio, last->ratio, 1), bound);
        eg_record(findings, CONTROL, eg_largest_deviation(in, cubic, last->cubic, 1), bound);
    }
    *last = (memory){last->steps + 1, ratio, cubic};
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    const eg_status status = modern_hold_to(findings, lab, DEFINITION, "mty", eg_defined_mty);
    if (status != EG_OK)
        return status;
    return modern_run(findings, lab,
                      &(modern_study){&eg_mty_algorithm, 1000, measure, &(memory){0}});
}

const eg_claim eg_mty = {
    .id = "mty",
    .title = "Mizuno, Todd and Ye's method is quadratic",
    .statement = "A predictor goes as far as keeps it within 1/2 of the central path, and one full "
                 "corrector brings it back within 1/4.",
    .prediction = "μ⁺/μ² has a limit: its changes fall geometrically.",
    .control = "That μ⁺/μ³ has one.",
    .caption = "The ratio stops changing, and its limit depends on the instance.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM,
    .measure = run,
    .study = &(const eg_recipe){EG_FAMILY_RANDOM, 1, 2, 1, 0},
};
