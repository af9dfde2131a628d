#include "problem/tie_break.h"

#include "exact/simplex.h"

/* Gives the instance the cost and the solution of its sparse form. */
static void take_optimum(eg_instance *instance, const eg_sparse *lp)
{
    eg_problem *problem = &instance->problem;
    eg_rationals_set(problem->c, lp->cost, problem->n);
    eg_rationals_set(instance->certificate.x_star, lp->x_star, problem->n);
    eg_rationals_set(instance->certificate.y_star, lp->y, problem->m);
    eg_rationals_dot(problem->value, lp->cost, lp->x_star, problem->n);
    instance->tie_broken = true;
}

eg_status eg_instance_at_vertex(eg_instance **instance, const eg_instance *source,
                                const fmpq *objective, eg_error *error)
{
    *instance = NULL;
    eg_status status = eg_instance_assume(source, EG_AT_A_VERTEX, error);
    if (status != EG_OK)
        return status;
    eg_instance *copy = eg_instance_copy(source);
    eg_sparse *lp = eg_instance_sparse(copy);
    eg_rationals_set(lp->cost, objective, source->problem.n);
    status = eg_simplex(lp->x_star, lp->y, &lp->system, lp->cost,
                        &(eg_simplex_options){.vertex = true, .plain = true});
    if (status == EG_OK) {
        eg_sparse_single_out(lp);
        take_optimum(copy, lp);
        status = eg_instance_certify(copy, error);
    } else {
        eg_fail(error, status, "the objective has no minimum");
    }
    eg_sparse_free(lp);
    if (status == EG_OK)
        *instance = copy;
    else
        eg_instance_free(copy);
    return status;
}

/* Minimises each inactive slack in turn. If x* minimises them all, it is the only vertex. */
eg_status eg_instance_at_other_vertex(eg_instance **instance, const eg_instance *source,
                                      eg_error *error)
{
    const eg_problem *problem = &source->problem;
    for (slong tau = 0; tau < problem->m; tau++) {
        if (eg_is_active(source, tau))
            continue;
        const eg_status status =
            eg_instance_at_vertex(instance, source, fmpq_mat_entry(problem->a, tau, 0), error);
        if (status != EG_OK)
            return status;
        for (slong j = 0; j < problem->n; j++)
            if (!fmpq_equal((*instance)->certificate.x_star + j, source->certificate.x_star + j))
                return EG_OK;
        eg_instance_free(*instance);
    }
    *instance = NULL;
    return eg_fail(error, EG_NOT_APPLICABLE, "the optimum is the only vertex");
}
