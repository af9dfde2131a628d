#include "sequence/gains.h"

#include "sequence/ending.h"
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fit.h>
#include <math.h>

static const double CONFIDENCE = 0.99;

double eg_mean_gain(eg_window w, long from, long to)
{
    return (w.logs[from] - w.logs[to]) / (double)(to - from);
}

double eg_gain(eg_window w, long back)
{
    return back < w.steps ? eg_mean_gain(w, w.steps - back - 1, w.steps - back) : NAN;
}

eg_window eg_last_steps(eg_window w, long steps)
{
    return steps < w.steps ? (eg_window){w.logs + w.steps - steps, steps, w.blur} : w;
}

eg_window eg_last_half(eg_window w)
{
    const double end = w.logs[w.steps], ceiling = end + (w.logs[0] - end) / 2;
    long first = 0;
    while (end < w.logs[0] && w.logs[first] > ceiling)
        first++;
    return eg_last_steps(w, w.steps - first > 3 ? w.steps - first : 3);
}

eg_window eg_since_setback(eg_window w, double factor)
{
    for (long back = 2; back + 1 < w.steps; back++)
        if (factor * eg_gain(w, back) < eg_gain(w, back + 1))
            return eg_last_steps(w, back);
    return w;
}

eg_window eg_up_to_least(eg_window w, long rows)
{
    long last = w.steps;
    for (long i = w.steps; i > 0 && i > w.steps - rows; i--)
        last = w.logs[i] < w.logs[last] ? i : last;
    return (eg_window){w.logs, last, w.blur};
}

bool eg_repeats(eg_window w, long length)
{
    for (long back = 0; back < length; back++)
        if (eg_gain(w, back + length) > fmax(1, EG_RISE * eg_gain(w, back)))
            return false;
    return true;
}

long eg_level_steps(eg_window w, double share)
{
    double low = INFINITY, high = 0;
    long steps = 0;
    for (; steps < w.steps; steps++) {
        low = fmin(low, eg_gain(w, steps));
        high = fmax(high, eg_gain(w, steps));
        if (!(low > 4 * w.blur + EG_STILL) || high - low > share * low + 2 * w.blur)
            break;
    }
    return steps;
}

eg_factors eg_rises(eg_window w, long count)
{
    eg_factors factors = {INFINITY, -INFINITY};
    for (long back = 0; back + 1 < count; back++) {
        if (!(eg_gain(w, back + 1) > 0))
            return (eg_factors){NAN, NAN};
        factors.low = fmin(factors.low, eg_gain(w, back) / eg_gain(w, back + 1));
        factors.high = fmax(factors.high, eg_gain(w, back) / eg_gain(w, back + 1));
    }
    return factors;
}

bool eg_falls(eg_window w)
{
    double before = INFINITY, after = -INFINITY;
    for (long i = 0; i <= w.steps / 4; i++) {
        before = fmin(before, w.logs[i]);
        after = fmax(after, w.logs[w.steps - i]);
    }
    return after < before - log10(2);
}

eg_convergence eg_fit(eg_window w)
{
    eg_convergence c = {EG_CONVERGENCE_UNDECIDED, NAN, NAN, NAN, NAN, 0};
    if (w.steps < 2)
        return c;
    const double steps = (double)w.steps, mean = eg_mean_gain(w, 0, w.steps);
    double intercept = 0, order = 0, covariance[3] = {0}, residual = 0, squares = 0;
    gsl_fit_linear(w.logs, 1, w.logs + 1, 1, (size_t)w.steps, &intercept, &order, &covariance[0],
                   &covariance[1], &covariance[2], &residual);
    for (long i = 0; i < w.steps; i++)
        squares += (eg_gain(w, i) - mean) * (eg_gain(w, i) - mean);
    /* Two steps always fit, so there the constant is taken to wander by a factor of ten. */
    const double span = fabs(w.logs[0] - w.logs[w.steps - 1]);
    const double doubt = (w.steps > 2 ? 2 * sqrt(covariance[2]) : 1 / span) + 2 * w.blur / span;
    if (isfinite(order) && isfinite(doubt)) {
        c.order = order;
        c.order_uncertainty = doubt;
    }
    c.log10_rate = -mean;
    c.log10_rate_uncertainty = 2 * sqrt(squares / (steps - 1) / steps) + 2 * w.blur / steps;
    c.rows = w.steps + 1;
    return c;
}

double eg_wide_uncertainty(const eg_convergence *c)
{
    return c->rows > 3 ? c->order_uncertainty / 2 *
                             gsl_cdf_tdist_Pinv((1 + CONFIDENCE) / 2, (double)c->rows - 3)
                       : INFINITY;
}
