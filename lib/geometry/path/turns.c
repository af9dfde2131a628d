#include "geometry/path/turns.h"

#include "base/decimal.h"
#include "geometry/path/bounded.h"
#include <float.h>
#include <math.h>

enum {
    FIRST_RISE = 3, /* the powers of ten by which a search with few turns starts higher, */
    LAST_RISE = 96, /* and the most for one with none; each try doubles them */
    MARGIN = 2      /* the powers of ten that a solver needs between a gap and its rounding */
};

double eg_turns_gap(const eg_turns *turns, double log_mu)
{
    return log_mu / M_LN10 + log10((double)turns->m);
}

static double log_mu_of(const eg_turns *turns, double gap)
{
    return M_LN10 * gap - log((double)turns->m);
}

bool eg_turns_within_doubles(const eg_turns *turns)
{
    return turns->named_count == 0 || turns->named[0].gap >= turns->resolution + MARGIN;
}

static void set_gaps(eg_turns *turns, const eg_instance *instance,
                     const eg_turns_settings *settings)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, FLINT_BITS};
    eg_sparse *lp = eg_instance_sparse(instance);
    const slong count = lp->system.variables;
    arb_srcptr unit = eg_add(in, 1, eg_abs(in, eg_rational(in, instance->file.objective))),
               terms =
                   eg_dot(in, eg_vec_abs(in, eg_from_rationals(in, lp->cost, count), count),
                          eg_vec_abs(in, eg_from_rationals(in, lp->x_star, count), count), count);
    turns->unit = eg_log10(unit);
    turns->resolution = eg_log10(eg_max(in, unit, terms)) + log10(DBL_EPSILON);
    turns->from = settings->from != NULL ? eg_log10(eg_rational(in, settings->from)) : turns->unit;
    turns->marks[turns->mark_count++].tolerance = -6;
    turns->marks[turns->mark_count++].tolerance = -8;
    if (settings->tolerance != NULL)
        turns->marks[turns->mark_count++].tolerance =
            eg_log10(eg_rational(in, settings->tolerance));
    eg_sparse_free(lp);
    eg_pool_clear(&pool);
}

/* From above every gap that was asked about, and from higher still if that shows too few turns. */
static eg_status search(eg_turns *turns, eg_follower *f, eg_error *error)
{
    eg_survey_plan plan = {.from = log_mu_of(turns, turns->from)};
    double least = fmax(turns->from, turns->unit);
    for (int i = 0; i < turns->mark_count; i++) {
        plan.marks[i] = log_mu_of(turns, turns->unit + turns->marks[i].tolerance);
        least = fmax(least, turns->unit + turns->marks[i].tolerance);
    }
    for (int rise = 0;; rise = FLINT_MAX(2 * rise, FIRST_RISE)) {
        turns->top = least + rise;
        plan.top = log_mu_of(turns, turns->top);
        eg_survey_clear(&turns->survey);
        const eg_status status = eg_survey_init(&turns->survey, f, plan, error);
        if (status != EG_OK || turns->survey.turned >= (rise == 0 ? EG_NAMED_TURNS : 1) ||
            rise == LAST_RISE || turns->k == turns->m)
            return status;
    }
}

/* The follower is at the end of the survey. */
static void name_turns(eg_turns *turns, const eg_follower *f)
{
    slong listed[EG_NAMED_TURNS];
    for (int i = 0; i < EG_NAMED_TURNS && i < turns->survey.turned; i++) {
        const slong kappa = listed[i] = eg_survey_next_turn(&turns->survey, turns->m, listed, i);
        const bool active = turns->active[kappa];
        turns->named[turns->named_count++] =
            (eg_turn){.kappa = kappa,
                      .name = eg_format("%s", f->instance->file.row_names[kappa]),
                      .active = active,
                      .gap = eg_turns_gap(turns, turns->survey.turns[kappa]),
                      .limit = (active ? f->at.log_y : f->at.log_s)[kappa] / M_LN10};
    }
}

static void count_at_marks(eg_turns *turns)
{
    const eg_survey *survey = &turns->survey;
    for (int i = 0; i < turns->mark_count; i++) {
        turns->marks[i].undecided = survey->undecided[i];
        turns->marks[i].yet_to_turn = 0;
        for (slong kappa = 0; kappa < turns->m; kappa++)
            turns->marks[i].yet_to_turn += survey->turns[kappa] < survey->plan.marks[i];
    }
}

static void forget_names(eg_turns *turns)
{
    while (turns->named_count > 0)
        flint_free(turns->named[--turns->named_count].name);
}

/* The sum of y* s, whose terms are at most m mu. */
static double objective_gap(const eg_follower *f)
{
    double sum = 0;
    for (slong kappa = 0; kappa < f->m; kappa++)
        sum += exp(f->optimum.log_y[kappa] + f->at.log_s[kappa] - f->at.log_mu);
    return log10(sum) + f->at.log_mu / M_LN10;
}

static eg_status follow(bool *confirmed, eg_turns *turns, eg_follower *f, eg_error *error)
{
    forget_names(turns);
    eg_status status = search(turns, f, error);
    if (status != EG_OK)
        return status;
    turns->curvature = turns->survey.curvature;
    count_at_marks(turns);
    name_turns(turns, f);
    *confirmed = turns->named_count == 0;
    if (!*confirmed) {
        status = eg_survey_confirm(confirmed, &turns->survey, f, error);
        turns->named[0].gap = eg_turns_gap(turns, turns->survey.turns[turns->survey.last]);
        turns->objective_gap = objective_gap(f);
    }
    return status;
}

static eg_status find_on_part(eg_turns *turns, const eg_instance *part,
                              const eg_turns_settings *settings, eg_error *error)
{
    turns->m = part->problem.m;
    turns->k = part->certificate.k;
    turns->active = flint_calloc((size_t)turns->m, sizeof *turns->active);
    for (slong kappa = 0; kappa < turns->m; kappa++)
        turns->active[kappa] = eg_is_active(part, kappa);
    eg_follower f;
    eg_follower_init(&f, part, !settings->kernel_only);
    f.listener = settings->listener;
    bool confirmed = false;
    eg_status status = follow(&confirmed, turns, &f, error);
    if (status == EG_OK && !confirmed) /* which has dropped the shortcut */
        status = follow(&confirmed, turns, &f, error);
    if (status == EG_OK && !confirmed)
        status = eg_fail(error, EG_IMPRECISE,
                         "the last turn is undecided: the rate of %.80s comes too close to 1/2 to "
                         "tell whether it passes",
                         turns->named[0].name);
    turns->kernel_factorisations = f.projection.kernel_factorisations;
    eg_follower_clear(&f);
    return status;
}

eg_status eg_turns_find(eg_turns *turns, const eg_instance *instance,
                        const eg_turns_settings *settings, eg_error *error)
{
    *turns = (eg_turns){0};
    eg_instance *part = NULL;
    eg_status status = eg_instance_assume(instance, EG_HAS_INTERIOR | EG_HAS_OBJECTIVE, error);
    if (status == EG_OK)
        status = eg_bounded_part(&part, instance, settings->listener, error);
    if (status != EG_OK)
        return status;
    const eg_instance *followed = part != NULL ? part : instance;
    turns->left_out = instance->problem.m - followed->problem.m;
    turns->lines = instance->problem.n - followed->problem.n;
    set_gaps(turns, instance, settings);
    status = find_on_part(turns, followed, settings, error);
    eg_instance_free(part);
    return status;
}

void eg_turns_clear(eg_turns *turns)
{
    forget_names(turns);
    eg_survey_clear(&turns->survey);
    flint_free(turns->active);
}
