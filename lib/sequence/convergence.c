#include "sequence/convergence.h"

#include "sequence/order_rules.h"
#include <math.h>

/* A slack's ratio must be known to the first share, and a fixed fraction holds it to the second. */
static const double KNOWN_RATIO = 0.01, FIXED_RATIO = 1e-4;

const char *eg_convergence_name(eg_convergence_kind kind)
{
    static const char *const names[] = {"undecided", "none", "linear", "superlinear", "quadratic"};
    return names[(unsigned)kind <= EG_CONVERGENCE_QUADRATIC ? kind : EG_CONVERGENCE_UNDECIDED];
}

/* The last steps whose slacks are known well enough must agree: three, or two if they are long. */
static double shared_fall(const eg_sequence *h, long good)
{
    const eg_observation *last = h->rows + good - 1;
    if (good > 2 && !(last->fall_blur < KNOWN_RATIO) &&
        last[-1].error - last->error < EG_RISE * (last[-2].error - last[-1].error))
        last--;
    long agreeing = 0;
    const eg_observation *sharpest = last;
    for (const eg_observation *row = last;
         row > h->rows && agreeing < 3 && row->fall < 0 &&
         fabs(row->fall - last->fall) <=
             FIXED_RATIO * fmin(1, -last->fall) + row->fall_blur + last->fall_blur &&
         row->fall_blur < KNOWN_RATIO;
         row--, agreeing++)
        sharpest = row->fall_blur < sharpest->fall_blur ? row : sharpest;
    return agreeing >= (agreeing > 0 && last->fall < -1 ? 2 : 3) ? sharpest->fall : NAN;
}

/* The judged rows as if each came one iteration after the last, with the mean gain of those
 * between. Returns the iterations between the last two. */
static long lay_out(eg_window *w, double *logs, const eg_sequence *h, const eg_extent *extent)
{
    long stride = 1, count = 0;
    double skipped = 0; /* the digits that were gained between the rows */
    for (long i = extent->first, before = -1; i < extent->good; i++) {
        if (h->rows[i].noise == INFINITY)
            continue;
        stride = before < 0 ? 1 : eg_sequence_step(h, i) - eg_sequence_step(h, before);
        if (stride > 1)
            skipped += (h->rows[before].error - h->rows[i].error) * (1 - 1 / (double)stride);
        logs[count++] = h->rows[i].error + skipped;
        before = i;
    }
    *w = (eg_window){logs, FLINT_MAX(count - 1, 0), extent->blur / (double)stride};
    return stride;
}

eg_estimate eg_convergence_estimate(const eg_sequence *sequence)
{
    eg_estimate out = {.ending = eg_ending_of(sequence), .cycle = 1, .fall = NAN};
    out.extent = eg_extent_of(sequence, &out.ending);
    const long good = out.extent.good;
    double *logs = flint_calloc(2 * (size_t)good + 2, sizeof *logs);
    eg_window all;
    const long stride = lay_out(&all, logs, sequence, &out.extent);
    const bool sped_up = out.extent.bound > EG_RISE * eg_gain(all, 0);
    const eg_evidence e = {sequence,
                           all,
                           eg_last_steps(all, FLINT_MAX(all.steps / 2, EG_SHORT_RUN)),
                           sped_up ? out.extent.bound : NAN,
                           (double)stride,
                           logs + good,
                           &out};
    if (good > 0 && !sped_up && stride == 1)
        out.fall = shared_fall(sequence, good);
    eg_apply_rules(&e);
    flint_free(logs);
    return out;
}

eg_verdict eg_convergence_verdict(const eg_convergence *observed, eg_convergence_kind expected)
{
    if (observed->kind == EG_CONVERGENCE_UNDECIDED)
        return EG_VERDICT_UNDECIDED;
    if (observed->kind >= expected)
        return EG_VERDICT_PASS;
    const bool may_be_quadratic =
        observed->kind == EG_CONVERGENCE_SUPERLINEAR && eg_may_be_quadratic(observed);
    return may_be_quadratic ? EG_VERDICT_UNDECIDED : EG_VERDICT_FAIL;
}

eg_verdict eg_ending_verdict(const eg_ending *ending, const eg_convergence *observed,
                             eg_convergence_kind expected)
{
    if (eg_is_trouble(ending))
        return EG_VERDICT_FAIL;
    if (expected != EG_CONVERGENCE_NONE)
        return eg_convergence_verdict(observed, expected);
    return ending->kind == EG_ENDING_UNDECIDED ? EG_VERDICT_UNDECIDED : EG_VERDICT_PASS;
}
