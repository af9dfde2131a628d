#include "experiments/lab/claim.h"

#include <string.h>

extern const eg_claim eg_lemma_4_1, eg_lemma_4_2, eg_remark_4_5, eg_theorem_5_2, eg_lemma_7_2,
    eg_lemma_a_1;

/* x* = 0. The k active rows have y* = 2, and one more row says that x1 >= -1. */
typedef struct {
    const char *name;
    slong n, k, rows[4][2];
} witness;

static const witness copies = {"four copies of one row", 1, 4, {{3}, {3}, {3}, {3}}};
static const witness steep = {"one steep row in four", 1, 4, {{3000}, {1}, {1}, {1}}};
static const witness orthant = {"the orthant", 2, 2, {{3, 0}, {0, 3}}};

#define UNUSED(id, bound)                                                                          \
    {                                                                                              \
        id, "the unused part of " bound, "0.01", EG_INEQUALITY, .plain = true                      \
    }

/* An id is that of a claim, a slash, and that of one of its inequalities. */
static const eg_check checks[] = {
    UNUSED("lemma-4.1/bound", "(4.6)"),
    UNUSED("lemma-4.2/bound", "(4.9)"),
    UNUSED("remark-4.5/distance-low", "(4.27), left"),
    UNUSED("remark-4.5/distance-high", "(4.27), right"),
    UNUSED("remark-4.5/gap-low", "(4.28), left"),
    UNUSED("remark-4.5/gap-high", "(4.28), right"),
    UNUSED("theorem-5.2/interior", "half of M_3 ‖D_A‖"),
    UNUSED("lemma-7.2/centering-low", "(7.8), left"),
    UNUSED("lemma-7.2/centering-high", "(7.8), right"),
    UNUSED("lemma-7.2/affine-low", "(7.11), left"),
    UNUSED("lemma-7.2/affine-high", "(7.11), right"),
    UNUSED("lemma-a.1/minimum", "1 ≤ G"),
    UNUSED("lemma-a.1/boundary", "(A.10), beyond the factor 1 − μ/√2"),
    {"anywhere/bound", "the unused part of (4.6), on copies of one row", "0.01", EG_INEQUALITY,
     .plain = true, .control = true},
};

/* In the same order. `share` is the ratio of the two sides that the page derives. */
static const struct {
    const eg_claim *claim;
    const witness *on;
    double share;
} bounds[EG_COUNT(checks)] = {
    {&eg_lemma_4_1, &orthant, 1},      {&eg_lemma_4_2, &orthant, 1}, {&eg_remark_4_5, &steep, 1},
    {&eg_remark_4_5, &copies, 1},      {&eg_remark_4_5, &steep, 1},  {&eg_remark_4_5, &copies, 1},
    {&eg_theorem_5_2, &orthant, 0.5},  {&eg_lemma_7_2, &steep, 1},   {&eg_lemma_7_2, &copies, 1},
    {&eg_lemma_7_2, &steep, 1},        {&eg_lemma_7_2, &orthant, 1}, {&eg_lemma_a_1, &orthant, 1},
    {&eg_lemma_a_1, &orthant, 0.9293}, {&eg_lemma_4_1, &copies, 1},
};

static eg_instance *instance_of(const witness *w)
{
    eg_instance *instance = eg_instance_new(w->n, w->k + 1, w->n);
    eg_problem *problem = &instance->problem;
    for (slong kappa = 0; kappa < w->k; kappa++) {
        fmpq_set_si(instance->certificate.y_star + kappa, 2, 1);
        for (slong j = 0; j < w->n; j++) {
            fmpq_set_si(fmpq_mat_entry(problem->a, kappa, j), w->rows[kappa][j], 1);
            fmpq_add_si(problem->c + j, problem->c + j, 2 * w->rows[kappa][j]);
            fmpq_one(instance->certificate.interior + j);
        }
    }
    fmpq_one(fmpq_mat_entry(problem->a, w->k, 0));
    fmpq_set_si(problem->b + w->k, -1, 1);
    eg_instance_embed_as_is(instance);
    return instance;
}

/* The claim's own experiment does the measuring, so it is the claim's own bound that is weighed. */
static eg_status weigh(eg_findings *findings, int index, const eg_lab *lab)
{
    const eg_claim *claim = bounds[index].claim;
    eg_instance *instance = instance_of(bounds[index].on);
    eg_status status = eg_instance_certify(instance, &findings->note);
    eg_trial trial = {instance, lab->settings, NULL, {NULL}};
    eg_findings own;
    eg_trial_run(&own, &trial, claim);
    eg_findings_trace(findings, "%s", bounds[index].on->name);
    for (int i = 0; i < claim->check_count; i++)
        if (strcmp(claim->checks[i].id, strchr(checks[index].id, '/') + 1) == 0) {
            const double unused =
                1 - eg_findings_outcome(&own, i).ruling.figure / bounds[index].share;
            const eg_calc in = {&own.pool, FLINT_BITS};
            /* The ratio is a double. */
            eg_record(findings, index, eg_real(in, unused < 1e-9 ? 0 : unused),
                      eg_fraction(in, 1, 100));
        }
    if (status == EG_OK && own.status != EG_OK)
        status = eg_fail(&findings->note, own.status, "%s", own.note.message);
    eg_findings_clear(&own);
    eg_trial_clear(&trial);
    eg_instance_free(instance);
    return status;
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    eg_status status = EG_OK;
    for (int i = 0; i < EG_COUNT(checks) && status == EG_OK; i++)
        status = weigh(findings, i, lab);
    return status;
}

const eg_claim eg_sharpness = {
    .id = "sharpness",
    .title = "No bound is slack",
    .statement = "A bound that is too loose cannot fail. So each inequality that a claim checks is "
                 "also measured where it should be nearly an equality.",
    .prediction = "Each is attained to within 1% on a small instance with k > 1. M_3 has a factor "
                  "of 2 to spare, and (A.10) one of 1 − μ/√2 at k = 2.",
    .control = "That (4.6) is attained on every instance.",
    .caption = "",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM,
    .measure = run,
    .study = &(const eg_recipe){EG_FAMILY_RANDOM, 1, 2, 1, 0},
};
