#include "problem/tie_break.h"

#include "exact/simplex.h"
#include "problem/solve.h"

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

static eg_status move_dense(eg_instance *copy, const fmpq *objective, eg_error *error)
{
    eg_sparse *lp = eg_instance_sparse(copy);
    eg_rationals_set(lp->cost, objective, copy->problem.n);
    eg_status status = eg_simplex(lp->x_star, lp->y, &lp->system, lp->cost,
                                  &(eg_simplex_options){.vertex = true, .plain = true});
    if (status == EG_OK) {
        eg_sparse_single_out(lp);
        take_optimum(copy, lp);
        status = eg_instance_certify(copy, error);
    } else {
        eg_fail(error, status, "the objective has no minimum");
    }
    eg_sparse_free(lp);
    return status;
}

/* The same from the file's variables. The simplex method ended at a vertex, so there is no face. */
static eg_status take_implicit_optimum(eg_instance *instance, eg_error *error)
{
    eg_problem *problem = &instance->problem;
    eg_certificate *certificate = &instance->certificate;
    const eg_sparse *lp = instance->sparse;
    eg_null_space_reduce(problem->c, problem->space, lp->cost);
    for (slong j = 0; j < problem->n; j++)
        fmpq_set(certificate->x_star + j, lp->x_star + instance->file.kept[j]);
    certificate->k = certificate->face_dim = 0;
    for (slong i = 0, kappa = 0; kappa < problem->m; i++)
        if (lp->system.rows[i].terms == problem->sides.rows[kappa].terms) {
            fmpq_set(certificate->y_star + kappa, lp->y + i);
            certificate->k += eg_is_active(instance, kappa++);
        }
    eg_rationals_dot(problem->value, problem->c, certificate->x_star, problem->n);
    instance->tie_broken = true;
    return eg_instance_verify(instance, error);
}

/* Minimises this side's slack. The simplex method gives an implied equality a price of any sign,
 * but the certificate wants it positive. So the cost is made anew, as the sum of the tight rows. */
static eg_status minimise_side(eg_sparse *lp, const eg_constraint *side, eg_error *error)
{
    static const fmpq one = {1, 1};
    const slong variables = lp->system.variables;
    for (slong v = 0; v < variables; v++)
        fmpq_zero(lp->cost + v);
    eg_constraint_spread(lp->cost, side, &one);
    const eg_status status =
        eg_simplex(lp->x_star, lp->y, &lp->system, lp->cost, &(eg_simplex_options){.vertex = true});
    for (slong v = 0; v < variables; v++)
        fmpq_zero(lp->cost + v);
    for (slong i = 0; i < lp->system.count; i++) {
        fmpq_set_si(lp->y + i, lp->system.rows[i].implied, 1);
        eg_constraint_spread(lp->cost, &lp->system.rows[i], lp->y + i);
    }
    eg_sparse_single_out(lp);
    return status == EG_OK ? status : eg_fail(error, EG_INTERNAL, "a slack has no minimum");
}

/* To a vertex that minimises the objective, or if that is NULL the slack of row tau. */
static eg_status move(eg_instance **instance, const eg_instance *source, const fmpq *objective,
                      slong tau, eg_error *error)
{
    const eg_problem *problem = &source->problem;
    *instance = NULL;
    eg_status status = eg_instance_assume(source, EG_AT_A_VERTEX, error);
    if (status != EG_OK)
        return status;
    eg_instance *copy = eg_instance_copy(source);
    if (problem->space == NULL)
        status = move_dense(
            copy, objective != NULL ? objective : fmpq_mat_entry(problem->a, tau, 0), error);
    else if (objective == NULL)
        status = minimise_side(copy->sparse, &problem->sides.rows[tau], error);
    else if (objective == problem->c)
        status = eg_solve_for_vertex(copy->sparse, NULL, error);
    else
        status = eg_fail(error, EG_BAD_INPUT, "another objective needs dense algebra");
    if (status == EG_OK && problem->space != NULL)
        status = take_implicit_optimum(copy, error);
    if (status == EG_OK)
        *instance = copy;
    else
        eg_instance_free(copy);
    return status;
}

eg_status eg_instance_at_vertex(eg_instance **instance, const eg_instance *source,
                                const fmpq *objective, eg_error *error)
{
    return move(instance, source, objective, 0, error);
}

/* Minimises each inactive slack in turn. If x* minimises them all, it is the only vertex. */
eg_status eg_instance_at_other_vertex(eg_instance **instance, const eg_instance *source,
                                      eg_error *error)
{
    const eg_problem *problem = &source->problem;
    for (slong tau = 0; tau < problem->m; tau++) {
        if (eg_is_active(source, tau))
            continue;
        const eg_status status = move(instance, source, NULL, tau, error);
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
