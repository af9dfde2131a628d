#include "audit/cause.h"

#include "audit/centrality.h"
#include "audit/variable_order.h"
#include "base/decimal.h"
#include <math.h>

/* log10 of a step over the distance: independent errors give 0.15, and ones of one sign -0.1. */
static const double WANDERS = -0.6;

static const double ON_THE_PATH = 0.25; /* a decrement from which Newton's steps converge at once */

enum {
    TAIL_ROWS = 12, /* that are tested for noise */
    NEAR = 2 /* decades under the start, or under the distance, that count as having arrived */
};

typedef struct {
    const eg_audit *audit;
    slong last;
    arb_srcptr slacks, before; /* of the last two rows */
    eg_cause *out;
    eg_pool pool;
} inquiry;

const char *eg_cause_name(eg_cause_kind kind)
{
    static const char *const names[] = {"unknown",    "none",        "barrier-floor",
                                        "other-data", "wrong-limit", "noise"};
    return names[kind];
}

const char *eg_source_name(const eg_audit *audit, slong source)
{
    return source < audit->lp->row_count
               ? audit->lp->row_names[source]
               : audit->instance->file.names[source - audit->lp->row_count];
}

EG_PRINTF(3, 4) static bool name(eg_cause *out, eg_cause_kind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    out->kind = kind;
    out->says = eg_format_list(format, arguments);
    va_end(arguments);
    return true;
}

typedef struct {
    char text[32];
} shown;

static shown show(double logarithm)
{
    shown s;
    char *text = eg_power_string(logarithm, 2);
    snprintf(s.text, sizeof s.text, "%s", text);
    flint_free(text);
    return s;
}

/* Steps as long as the distance, which do not come back in two, as those of a cycle would. */
static bool wanders(inquiry *q)
{
    const eg_sequence *h = &q->audit->sequence;
    const eg_ending *ending = &q->out->ending;
    long moves = 0, long_moves = 0;
    double squares = 0;
    for (slong row = q->last; row > ending->row + 1 && moves < TAIL_ROWS; row--) {
        long_moves += fmin(q->audit->rows[row].moves[0], q->audit->rows[row].moves[1]) > WANDERS;
        squares += pow(10, 2 * (h->rows[row].error - ending->last));
        moves++;
    }
    if (2 * long_moves <= moves ||
        ending->last > fmax(h->size, h->rows[ending->first].error) - NEAR)
        return false;
    q->out->noise = ending->last + log10(squares / (double)moves) / 2;
    return name(q->out, EG_CAUSE_NOISE,
                "the iterates wander at about %s from the optimum, with steps as long as that, "
                "which is far above the rounding of their digits. Solve the linear systems more "
                "accurately, or ask for no more than this.",
                show(q->out->noise).text);
}

static bool is_broken(const inquiry *q, slong side)
{
    const eg_constraint *row = &q->audit->lp->system.rows[side];
    return (arb_is_negative(q->slacks + side) ||
            (row->equality && !row->implied && arb_is_positive(q->slacks + side))) &&
           eg_log10(q->slacks + side) > eg_audit_tolerance(q->audit, q->last, side);
}

/* A solver that starts outside cuts all its violations by the same factors. If it jams, they keep
 * their first proportions, which other data would not. */
static bool never_got_in(inquiry *q)
{
    const eg_audit *audit = q->audit;
    const slong worst = audit->rows[q->last].outside;
    arb_srcptr start = eg_audit_slacks(&q->pool, audit, 0);
    const double share = eg_log10(q->slacks + worst) - eg_log10(start + worst);
    long alike = 0, others = 0;
    for (slong i = 0; i < audit->lp->system.count; i++) {
        const eg_constraint *side = &audit->lp->system.rows[i];
        if (i == worst || !((side->equality && !side->implied) || is_broken(q, i)) ||
            !(eg_log10(start + i) + share > eg_audit_tolerance(audit, q->last, i) + 1))
            continue;
        others++;
        alike += fabs(eg_log10(q->slacks + i) - eg_log10(start + i) - share) < EG_STEADY;
    }
    return 2 * alike > others &&
           name(
               q->out, EG_CAUSE_UNKNOWN,
               "the iterates stopped before they were feasible: the rows are still broken by %s of "
               "what they were at the start, all in proportion. So the steps became too short; try "
               "a start further from the boundary, or more centring.",
               show(share).text);
}

static bool breaks_a_row(inquiry *q)
{
    const eg_audit_row *row = &q->audit->rows[q->last];
    if (q->audit->steady_rows < 2)
        return false;
    if (never_got_in(q))
        return true;
    const eg_constraint *side = &q->audit->lp->system.rows[row->outside];
    long others = -1;
    for (slong i = 0; i < q->audit->lp->system.count; i++)
        others += is_broken(q, i) && eg_log10(q->slacks + i) > row->excess - NEAR;
    q->out->row = eg_source_name(q->audit, side->source);
    q->out->offset = row->excess;
    char *more = others > 0 ? eg_format(", and %ld more by less", others) : eg_format("%s", "");
    name(q->out, EG_CAUSE_OTHER_DATA,
         "the iterates settle on a point that breaks %s by a steady %s, with the left side too "
         "%s%s. Compare the solver's copy of that with the file, and look for a relaxed bound or a "
         "regularisation.",
         side->name, show(row->excess).text,
         arb_is_positive(q->slacks + row->outside) != side->negated ? "large" : "small", more);
    flint_free(more);
    return true;
}

/* Before a turn of the central path, the point all but stands still while mu falls. */
static bool still_gains(inquiry *q)
{
    const eg_audit_row *last = &q->audit->rows[q->last];
    q->out->gap_falls = eg_log10(last->gap) < eg_log10(last[-1].gap) - 2 * EG_STEADY;
    return q->out->gap_falls &&
           name(q->out, EG_CAUSE_UNKNOWN,
                "the iterates stand still, but their objective gap still falls, to %s. The solver "
                "may be sound, and have stopped before it could tell this point from the optimum; "
                "tighten its tolerance.",
                show(eg_log10(last->gap)).text);
}

static bool sits_on_the_path(inquiry *q)
{
    const eg_centrality centre = eg_centrality_of(q->audit, q->last);
    if (!(centre.decrement < ON_THE_PATH))
        return false;
    q->out->mu = centre.mu;
    return name(q->out, EG_CAUSE_BARRIER_FLOOR,
                "the iterates settle on the central path, at μ = %s. The solver has stopped "
                "lowering μ: look for a floor on μ or on σ, or a test that ends its updates.",
                show(centre.mu).text);
}

/* Whether a slack is 0, or is still falling fast while the point stands still. */
static bool closes(const inquiry *q, slong side)
{
    const double size = eg_log10(q->slacks + side);
    return !arb_is_positive(q->slacks + side) ||
           size <= eg_audit_tolerance(q->audit, q->last, side) ||
           size < eg_log10(q->before + side) - log10(2);
}

static bool rests_on_the_boundary(inquiry *q)
{
    const eg_sparse *lp = q->audit->lp;
    const eg_audit_row *last = &q->audit->rows[q->last];
    /* A violation that is still falling leaves the limit feasible. */
    if (last->outside >= 0 && !(last->excess < eg_log10(q->before + last->outside) - log10(2) &&
                                last->excess < q->out->ending.last - NEAR))
        return false;
    slong tight = -1, loose = -1;
    bool touches = false;
    double room = 0;
    fmpq_t slack;
    fmpq_init(slack);
    for (slong i = 0; i < lp->system.count; i++) {
        if (lp->system.rows[i].equality)
            continue;
        const bool closing = closes(q, i);
        touches = touches || closing;
        eg_constraint_slack(slack, &lp->system.rows[i], lp->x_star);
        if (closing && fmpq_get_d(slack) > room) {
            room = fmpq_get_d(slack);
            tight = i;
        }
        if (!closing && eg_sparse_is_tight(lp, i) &&
            (loose < 0 || arf_cmp(arb_midref(q->slacks + i), arb_midref(q->slacks + loose)) > 0))
            loose = i;
    }
    fmpq_clear(slack);
    if (!touches || loose < 0)
        return false;
    const shown gap = show(eg_log10(last->gap));
    if (tight < 0)
        return name(
            q->out, EG_CAUSE_WRONG_LIMIT,
            "the iterates settle on a feasible point of the boundary whose objective is off "
            "by %s: %s keeps a slack of %s, and has none at the optimum. Compare the "
            "solver's costs, and its copy of that, with the file; if they agree it has "
            "jammed, and needs shorter steps or more centring.",
            gap.text, lp->system.rows[loose].name, show(eg_log10(q->slacks + loose)).text);
    q->out->tight_row = eg_source_name(q->audit, lp->system.rows[tight].source);
    return name(
        q->out, EG_CAUSE_WRONG_LIMIT,
        "the iterates settle on a feasible point of the boundary whose objective is off by "
        "%s: %s is tight there, and has a slack of %s at the optimum. Compare the solver's "
        "costs and their sign with the file; if they agree it has jammed, and needs shorter "
        "steps or more centring.",
        gap.text, lp->system.rows[tight].name, show(log10(room)).text);
}

/* log10 of the gap that the rounding of the objective's terms explains. */
static double least_gap(const eg_audit *audit)
{
    double terms = 0;
    for (slong v = 0; v < audit->lp->system.variables; v++)
        terms += fabs(fmpq_get_d(audit->lp->cost + v) * fmpq_get_d(audit->lp->x_star + v));
    return log10(terms) + eg_rounding_share(&audit->sequence);
}

static bool is_as_good(inquiry *q)
{
    const eg_audit_row *last = &q->audit->rows[q->last];
    return last->outside < 0 && eg_log10(last->gap) < least_gap(q->audit) &&
           q->out->ending.last > eg_rounding_level(&q->audit->sequence) + 2 * NEAR &&
           name(q->out, EG_CAUSE_UNKNOWN,
                "the last iterate is feasible and optimal to within its rounding, though it is far "
                "from "
                "the exact optimum. The LP is ill-conditioned, or nearly has other optimal points, "
                "which this arithmetic cannot tell apart.");
}

/* Duals that are feasible, and as complementary as the iterates are optimal, are not wrong however
 * far they are from the exact ones. */
static bool are_wrong(const eg_dual_audit *duals, const eg_audit *audit)
{
    const double gap =
        fmax(eg_log10(audit->rows[audit->iterates->count - 1].gap), least_gap(audit));
    return eg_is_trouble(&duals->estimate.ending) &&
           (duals->source >= 0 || duals->products > gap + NEAR || duals->sequence.broke_down);
}

static void explain_stall(eg_cause *out, const eg_audit *audit)
{
    inquiry q = {.audit = audit, .last = audit->iterates->count - 1, .out = out};
    q.slacks = eg_audit_slacks(&q.pool, audit, q.last);
    q.before = eg_audit_slacks(&q.pool, audit, q.last - 1);
    const bool settled = audit->rows[q.last].moves[0] < EG_SETTLED || audit->sequence.at_rest;
    const bool named = settled ? breaks_a_row(&q) || still_gains(&q) || sits_on_the_path(&q) ||
                                     is_as_good(&q) || rests_on_the_boundary(&q)
                               : is_as_good(&q) || wanders(&q);
    if (!named)
        name(out, EG_CAUSE_UNKNOWN, "%s",
             settled
                 ? "the iterates settle, but on a point that breaks no row steadily, is not shown "
                   "to be "
                   "on the central path, and is not on the boundary. Print the step lengths, and μ."
                 : "the iterates neither settle nor wander about the optimum. More rows may show "
                   "which.");
    eg_pool_clear(&q.pool);
}

static void explain_duals(eg_cause *out, const eg_audit *audit, const eg_dual_audit *duals)
{
    out->ending = duals->estimate.ending;
    out->of_duals = true;
    if (out->ending.kind != EG_ENDING_STALLED || !duals->steady) {
        name(
            out, EG_CAUSE_UNKNOWN,
            "the iterates converge and their duals do not, though these break no column steadily. "
            "Check that the duals are unscaled, and belong to the rows that they are named after.");
        return;
    }
    out->row = eg_source_name(audit, duals->source);
    out->offset = duals->residual;
    name(out, EG_CAUSE_OTHER_DATA,
         "the duals settle on values that break %s %s by a steady %s. Compare the solver's costs "
         "with the file, and check that the duals are unscaled.",
         duals->source < audit->lp->row_count ? "the sign of row" : "the column of", out->row,
         show(out->offset).text);
}

void eg_cause_init(eg_cause *cause, const eg_audit *audit, const eg_dual_audit *duals)
{
    const eg_ending *ending = &audit->estimate.ending;
    *cause = (eg_cause){.ending = *ending,
                        .offset = NAN,
                        .mu = NAN,
                        .noise = NAN,
                        .better_order = eg_better_order(audit)};
    if (cause->better_order != NULL && ending->kind != EG_ENDING_CONVERGING)
        name(cause, EG_CAUSE_UNKNOWN,
             "the columns seem to be in another order than the variables.");
    else if (!eg_is_trouble(ending) && duals != NULL && are_wrong(duals, audit))
        explain_duals(cause, audit, duals);
    else if (ending->kind == EG_ENDING_CONVERGING)
        name(cause, EG_CAUSE_NONE, "it is converging.");
    else if (ending->at_rounding && !isnan(cause->noise = ending->last))
        name(cause, EG_CAUSE_NOISE,
             "the iterates are as near to the optimum as their arithmetic allows. Stop sooner, or "
             "use more digits.");
    else if (ending->kind == EG_ENDING_STALLED)
        explain_stall(cause, audit);
    else if (ending->kind == EG_ENDING_UNDECIDED)
        name(cause, EG_CAUSE_UNKNOWN, "there are too few rows to test any.");
    else
        name(
            cause, EG_CAUSE_UNKNOWN,
            "iterates that run off show nothing of why. Keep the best one, stop when the residuals "
            "rise, and check the accuracy of the linear solve at iteration %ld.",
            ending->step);
}

void eg_cause_clear(eg_cause *cause)
{
    flint_free(cause->better_order);
    flint_free(cause->says);
}
