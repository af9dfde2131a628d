#include "evidence/convergence.h"

#include <gsl/gsl_fit.h>
#include <math.h>
#include <stdbool.h>

static const double QUADRATIC = 1.9; /* an order that is shown to be below this is not 2 */
static const double SPEEDING = 1.1;  /* gains per step that grow this much across the tail */
static const double SLOWING = 0.8;   /* or shrink this much */

const char *eg_convergence_name(eg_convergence_kind kind)
{
    static const char *const names[] = {"undecided", "none", "linear", "superlinear", "quadratic"};
    return names[(unsigned)kind <= EG_CONVERGENCE_QUADRATIC ? kind : EG_CONVERGENCE_UNDECIDED];
}

/* The rows that are both in the last half of the run and in the last half of its digits. */
static long tail_length(const double *logs, long count)
{
    const double middle = (logs[0] + logs[count - 1]) / 2;
    long first = count / 2;
    while (logs[count - 1] < logs[0] && first < count && logs[first] > middle)
        first++;
    return count - first > EG_MIN_ROWS ? count - first : EG_MIN_ROWS;
}

/* The digits gained per step. */
static double gain(const double *logs, long from, long to)
{
    return (logs[from] - logs[to]) / (double)(to - from);
}

static double gain_uncertainty(const double *logs, long pairs, double blur)
{
    double squares = 0;
    for (long i = 0; i < pairs; i++)
        squares += pow(gain(logs, i, i + 1) - gain(logs, 0, pairs), 2);
    return 2 * sqrt(squares / (double)(pairs - 1) / (double)pairs) + 2 * blur / (double)pairs;
}

/* The order is the slope of each logarithm against the one before. */
static void fit_order(eg_convergence *c, const double *logs, long pairs, double blur)
{
    double intercept = 0, covariance[3] = {0}, residual = 0;
    gsl_fit_linear(logs, 1, logs + 1, 1, (size_t)pairs, &intercept, &c->order, &covariance[0],
                   &covariance[1], &covariance[2], &residual);
    c->order_uncertainty = 2 * sqrt(covariance[2]) + 2 * blur / fabs(logs[0] - logs[pairs - 1]);
    if (!isfinite(c->order) || !isfinite(c->order_uncertainty))
        c->order = c->order_uncertainty = NAN;
}

static eg_convergence_kind classify(const eg_convergence *c, const double *logs, long pairs)
{
    const double low = c->order - c->order_uncertainty, high = c->order + c->order_uncertainty;
    const double early = gain(logs, 0, pairs / 2), late = gain(logs, pairs - pairs / 2, pairs);
    const bool always_closer = c->log10_rate + c->log10_rate_uncertainty < 0;
    if (!(c->log10_rate < 0) || isnan(c->order))
        return EG_CONVERGENCE_NONE;
    if (early > 0 && late > SPEEDING * early && low > 1)
        return high >= QUADRATIC && c->order >= 1.75 && low > 1.2 ? EG_CONVERGENCE_QUADRATIC
                                                                  : EG_CONVERGENCE_SUPERLINEAR;
    if (late < SLOWING * early && high < 1)
        return EG_CONVERGENCE_NONE;
    return always_closer && high < 1.5 ? EG_CONVERGENCE_LINEAR : EG_CONVERGENCE_UNDECIDED;
}

eg_convergence eg_convergence_estimate(const double *logs, long count, double blur)
{
    eg_convergence c = {EG_CONVERGENCE_UNDECIDED, NAN, NAN, NAN, NAN, 0};
    if (count < EG_MIN_ROWS)
        return c;
    c.rows = tail_length(logs, count);
    const double *tail = logs + count - c.rows;
    const long pairs = c.rows - 1;
    c.log10_rate = -gain(tail, 0, pairs);
    c.log10_rate_uncertainty = gain_uncertainty(tail, pairs, blur);
    fit_order(&c, tail, pairs, blur);
    c.kind = classify(&c, tail, pairs);
    return c;
}

eg_verdict eg_convergence_verdict(const eg_convergence *observed, eg_convergence_kind expected)
{
    if (observed->kind == EG_CONVERGENCE_UNDECIDED)
        return EG_VERDICT_UNDECIDED;
    if (observed->kind >= expected)
        return EG_VERDICT_PASS;
    const bool may_be_quadratic = observed->kind == EG_CONVERGENCE_SUPERLINEAR &&
                                  observed->order + observed->order_uncertainty >= QUADRATIC;
    return may_be_quadratic ? EG_VERDICT_UNDECIDED : EG_VERDICT_FAIL;
}
