#include "audit/centrality.h"

#include "base/decimal.h"
#include "base/limits.h"
#include "exact/fill.h"
#include "kernel/point.h"
#include <math.h>

enum {
    GOAL_BITS = 40
};

static bool is_interior(const eg_audit *audit, slong row)
{
    eg_pool pool = {0};
    arb_srcptr slacks = eg_audit_slacks(&pool, audit, row);
    bool interior = true;
    for (slong i = 0; i < audit->lp->system.count && interior; i++)
        interior = audit->lp->system.rows[i].equality || arb_is_positive(slacks + i);
    eg_pool_clear(&pool);
    return interior;
}

/* |eta - c / mu| in the norm of B^-1 is least at mu = c'B^-1 c / c'B^-1 eta. */
static eg_centrality nearest_centre(const eg_point *p)
{
    if (!arb_is_positive(p->c_b_eta))
        return (eg_centrality){INFINITY, NAN};
    eg_pool pool = {0};
    const eg_calc in = {&pool, p->prec};
    arb_srcptr mu = eg_div(in, p->c_b_c, p->c_b_eta),
               square = eg_sub(in, p->eta_b_eta, eg_div(in, p->c_b_eta, mu));
    const eg_centrality centre = {sqrt(fabs(arf_get_d(arb_midref(square), ARF_RND_NEAR))),
                                  eg_log10(mu)};
    eg_pool_clear(&pool);
    return centre;
}

eg_centrality eg_centrality_of(const eg_audit *audit, slong row)
{
    const eg_instance *instance = audit->instance;
    const slong n = instance->problem.n;
    if (!is_interior(audit, row))
        return (eg_centrality){INFINITY, NAN};
    if (eg_instance_assume(instance, EG_AT_A_VERTEX | EG_HAS_OBJECTIVE, NULL) != EG_OK ||
        (instance->problem.space != NULL &&
         eg_estimate_fill(&audit->lp->system) > EG_MAX_STEP_FILL))
        return (eg_centrality){NAN, NAN};
    fmpq *x = eg_rationals_init(n);
    for (slong j = 0; j < n; j++)
        fmpq_set(x + j, audit->iterates->rows[row].x + instance->file.kept[j]);
    eg_rows rows;
    eg_point point;
    eg_rows_init(&rows, &instance->problem);
    eg_point_init(&point, &rows, EG_ADAPTIVE);
    const eg_status status = eg_point_evaluate_rational(&point, x, GOAL_BITS, NULL);
    const eg_centrality centre =
        status == EG_OK ? nearest_centre(&point)
                        : (eg_centrality){status == EG_NOT_INTERIOR ? INFINITY : NAN, NAN};
    eg_point_clear(&point);
    eg_rows_clear(&rows);
    eg_rationals_clear(x, n);
    return centre;
}
