#include "audit/step_rule.h"

#include "audit/centrality.h"
#include "base/decimal.h"
#include <math.h>

enum {
    SHARPER = 100 /* times, by which a fraction holds the least ratio closer than the others */
};

static const double CENTRED = 0.01; /* a decrement that only full steps of centring keep up */

/* Under either rule, every slack that tends to 0 comes to fall by one ratio. But a fraction fixes
 * the least ratio exactly, in steps where the others still differ from it. */
static bool shows_fraction(const eg_audit *audit, long last)
{
    const eg_observation *rows = audit->sequence.rows;
    for (long i = 2; i <= last; i++) {
        const double doubt = rows[i].fall_blur + rows[i - 1].fall_blur + EG_STILL,
                     change = fabs(rows[i].fall - rows[i - 1].fall);
        if (change <= doubt && audit->rows[i].spread > SHARPER * doubt &&
            fabs(rows[i].fall - rows[last].fall) < EG_STEADY)
            return true;
    }
    return false;
}

/* No step of a fixed fraction goes nearer to the boundary than the others; but a homogeneous solver
 * rescales its iterates, by less than a decade in a step. */
static bool went_nearer(const eg_audit *audit, long last)
{
    for (long i = 1; i < last; i++)
        if (audit->rows[i].least_ratio < audit->sequence.rows[last].fall - 1 - EG_STEADY)
            return true;
    return false;
}

double eg_find_fixed_sigma(eg_audit *audit)
{
    eg_estimate *estimate = &audit->estimate;
    const eg_observation *rows = audit->sequence.rows;
    long last = estimate->extent.good - 1;
    for (int spare = EG_TREND_STEPS;
         last > 2 && spare > 0 && !(rows[last].fall_blur < EG_STEADY / SHARPER); spare--)
        last--;
    if (estimate->figures.kind != EG_CONVERGENCE_LINEAR || last < 2 ||
        !(fabs(rows[last].fall - rows[last - 1].fall) < EG_STEADY) ||
        !(fabs(audit->rows[last].spread) < EG_STEADY) || audit->rows[last].outside >= 0 ||
        shows_fraction(audit, last))
        return NAN;
    const bool nearer = went_nearer(audit, last);
    if (!nearer && !(eg_centrality_of(audit, last).decrement < CENTRED)) {
        const eg_error said = estimate->reason;
        if (!isnan(estimate->fall))
            eg_fail(&estimate->reason, EG_OK,
                    "%s. But these rows do not rule out that a fixed σ is the reason",
                    said.message);
        return NAN;
    }
    const double sigma = rows[last].fall + audit->rows[last].spread / 2;
    char *text = eg_power_string(sigma, 2);
    eg_fail(&estimate->reason, EG_OK,
            "each step cuts every small slack to %s of itself, %s, as a fixed σ does; longer steps "
            "will not help, and to be faster σ must tend to 0",
            text,
            nearer ? "though earlier ones went nearer to the boundary"
                   : "and ends on the central path");
    flint_free(text);
    estimate->rule = "fixed-sigma";
    estimate->fall = NAN;
    return sigma;
}
