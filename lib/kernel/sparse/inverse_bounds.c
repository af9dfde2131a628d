#include "kernel/sparse/inverse_bounds.h"

#include "exact/lifting.h"
#include <gsl/gsl_sort_long.h>

enum {
    WIDTH = 32 /* bits of weight */
};

static void forget_basis(eg_heavy_rows *plan)
{
    eg_ball_factor_clear(&plan->lu);
    eg_factor_clear(&plan->basis);
    flint_free(plan->sides);
    *plan = (eg_heavy_rows){.sorted = plan->sorted};
}

void eg_heavy_rows_clear(eg_heavy_rows *plan)
{
    flint_free(plan->sorted);
    plan->sorted = NULL;
    forget_basis(plan);
}

static slong lightest(const eg_heavy_rows *plan, const slong *logs)
{
    slong least = WORD_MAX / 2;
    for (slong step = 0; step < plan->basis.rank; step++) {
        const slong kappa = plan->sides[plan->basis.pivots[step].row];
        least = kappa >= 0 ? FLINT_MIN(least, logs[kappa]) : least;
    }
    return least;
}

/* A prime that hides a rank only makes the caller admit lighter rows. Once all are in, the rank is
 * the true one. */
static bool choose(eg_heavy_rows *plan, const eg_problem *problem, const slong *logs, slong floor,
                   int attempt)
{
    const eg_null_space *space = problem->space;
    const size_t room = (size_t)(space->variables + problem->m);
    forget_basis(plan);
    plan->sides = flint_malloc(room * sizeof(slong));
    eg_system view = {space->variables, flint_malloc(room * sizeof(eg_constraint)), 0};
    for (slong i = space->n; i < space->variables + problem->m; i++) {
        const slong kappa = FLINT_MAX(i - space->variables, -1);
        if (kappa >= 0 && logs[kappa] < floor)
            continue;
        plan->sides[view.count] = kappa;
        view.rows[view.count++] = kappa < 0 ? space->square.rows[i] : problem->sides.rows[kappa];
    }
    if (floor <= plan->sorted[0])
        eg_factor_init_exactly(&plan->basis, view, true);
    else
        eg_factor_init(&plan->basis, view, (eg_factor_options){attempt, true});
    return plan->basis.rank == space->variables;
}

static bool update(eg_heavy_rows *plan, const eg_problem *problem, arb_srcptr weights)
{
    const slong m = problem->m;
    slong *logs = flint_malloc((size_t)m * sizeof *logs);
    plan->sorted = flint_realloc(plan->sorted, (size_t)m * sizeof *logs);
    for (slong kappa = 0; kappa < m; kappa++)
        plan->sorted[kappa] = logs[kappa] = arf_abs_bound_lt_2exp_si(arb_midref(weights + kappa));
    gsl_sort_long(plan->sorted, 1, (size_t)m);
    const slong nth = plan->sorted[m - problem->n];
    bool ready = plan->lu.f != NULL && nth - lightest(plan, logs) <= plan->gap + WIDTH;
    for (slong attempt = 0, floor = WORD_MAX; !ready && floor > plan->sorted[0]; attempt++) {
        floor = nth - ((slong)WIDTH << attempt);
        ready = choose(plan, problem, logs, floor, (int)attempt);
        plan->gap = nth - lightest(plan, logs);
        if (ready)
            eg_ball_factor_init(&plan->lu, &plan->basis, FLINT_BITS);
    }
    plan->lightest = lightest(plan, logs);
    flint_free(logs);
    return ready;
}

bool eg_inverse_bounds(mag_ptr bounds, eg_heavy_rows *plan, const eg_problem *problem,
                       arb_srcptr weights)
{
    if (problem->m < problem->n || !update(plan, problem, weights))
        return false;
    eg_pool pool = {0};
    arb_ptr rhs = eg_vector(&pool, plan->basis.view.count), e = eg_vector(&pool, plan->basis.rank);
    for (slong i = 0; i < plan->basis.view.count; i++)
        if (plan->sides[i] >= 0) {
            arb_get_mag_lower(arb_radref(rhs + i), weights + plan->sides[i]);
            mag_rsqrt(arb_radref(rhs + i), arb_radref(rhs + i));
        }
    eg_ball_factor_solve(e, &plan->lu, rhs, FLINT_BITS);
    for (slong j = 0; j < problem->n; j++)
        arb_get_mag(bounds + j, e + problem->space->kept[j]);
    eg_pool_clear(&pool);
    return true;
}
