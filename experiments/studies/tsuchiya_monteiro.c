#include "experiments/studies/modern.h"

enum {
    ORDER,
    CYCLE,
    GAP,
    EXPONENT,
    DEFINITION,
    CONTROL
};

static const eg_check checks[] = {
    [ORDER] = {"order", "|log f⁺/log f − 1.3| over a long step", "0.01", EG_INEQUALITY,
               .plain = true},
    [CYCLE] = {"cycle", "the steps from one long step to the next", "2", EG_INEQUALITY,
               .plain = true},
    [GAP] = {"gap", "f", NULL, EG_NOTE, EG_LOG_BY_STEP},
    [EXPONENT] = {"exponent", "log f⁺/log f", NULL, EG_NOTE, EG_BY_STEP},
    [DEFINITION] = MODERN_DEFINITION,
    [CONTROL] = {"quadratic", "|log f⁺/log f − 2| over a long step", "0.01", EG_INEQUALITY,
                 .plain = true, .control = true},
};

enum {
    SETTLED_DIGITS = 30 /* the cycles are judged from this gap on */
};

/* The context is the number of the last long step. */
static void measure(eg_findings *findings, const modern_step *at)
{
    slong *last = at->context;
    arb_srcptr exponent = modern_exponent(at, at->gap, at->gap_before);
    const bool settled = arb_lt(at->gap_before, eg_power_of_ten(at->in, -SETTLED_DIGITS)) != 0;
    eg_record(findings, GAP, at->gap, NULL);
    if (!settled) {
        *last = at->step;
        return;
    }
    eg_record(findings, EXPONENT, exponent, NULL);
    eg_record(findings, CYCLE, eg_whole(at->in, at->step - *last), eg_whole(at->in, 2));
    if (!arb_lt(eg_div(at->in, at->gap, at->gap_before), eg_fraction(at->in, 1, 4)))
        return;
    *last = at->step;
    modern_record_near(findings, ORDER, at, exponent, 130);
    modern_record_near(findings, CONTROL, at, exponent, 200);
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    const eg_status status = modern_hold_to(findings, lab, DEFINITION, "tsuchiya-monteiro",
                                            eg_defined_tsuchiya_monteiro);
    if (status != EG_OK)
        return status;
    return modern_run(findings, lab,
                      &(modern_study){&eg_tsuchiya_monteiro_algorithm, 300, measure, &(slong){0}});
}

const eg_claim eg_tsuchiya_monteiro = {
    .id = "tsuchiya-monteiro",
    .title = "Affine scaling can be made superlinear",
    .statement = "Tsuchiya and Monteiro's rule goes nearly to the boundary when the iterate is "
                 "well centred, and else halfway, which centres it.",
    .prediction = "A long step takes f to f^1.3, and at least every second step is long.",
    .control = "That a long step squares the gap.",
    .caption = "Long steps have the exponent 1.3, and the halfway steps between them have about 1.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM,
    .measure = run,
    .study = &(const eg_recipe){EG_FAMILY_RANDOM, 1, 2, 1, 0},
};
