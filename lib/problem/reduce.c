#include "problem/reduce.h"

#include "base/limits.h"
#include "exact/eliminate.h"
#include "exact/fill.h"
#include "exact/lifting.h"
#include "problem/solve.h"
#include "problem/tie_break.h"

enum {
    ALWAYS_DENSE_N = 100,
    DENSE_TIE_N = 250
};

/* What the two forms of one solved LP share. */
typedef struct {
    const eg_model *model;
    const eg_listener *listener;
    eg_sparse *lp;
    eg_factor equalities;
    slong *sides; /* m: the inequalities that are not constant on the feasible set */
    slong n, m, rank, face_dim;
    fmpq_t objective;
    bool tie_broken;
} reduction;

/* Factors of the tight sides, or of all. */
static void factorise_sides(eg_factor *f, const eg_sparse *lp, bool all)
{
    slong *rows = flint_calloc((size_t)lp->system.count + 1, sizeof *rows), count = 0;
    for (slong i = 0; i < lp->system.count; i++)
        if (all || eg_sparse_is_tight(lp, i))
            rows[count++] = i;
    eg_factor_init_exactly(f, eg_system_view(&lp->system, rows, count), false);
    flint_free(rows);
}

/* The dimension that is left when those sides are equalities. */
static slong nullity(const eg_sparse *lp, bool all)
{
    eg_factor f;
    factorise_sides(&f, lp, all);
    const slong left = lp->system.variables - f.rank;
    eg_factor_clear(&f);
    return left;
}

static void find_sizes(reduction *r)
{
    const eg_system *system = &r->lp->system;
    eg_progress(r->listener, "finding the dimensions");
    eg_factor_init_exactly(&r->equalities, eg_system_equalities(system), false);
    bool *varies = flint_calloc((size_t)system->count + 1, sizeof *varies);
    eg_factor_find_varying(varies, &r->equalities, system);
    r->sides = flint_calloc((size_t)system->count + 1, sizeof *r->sides);
    for (slong i = 0; i < system->count; i++)
        if (varies[i])
            r->sides[r->m++] = i;
    flint_free(varies);
    r->n = system->variables - r->equalities.rank;
    r->face_dim = nullity(r->lp, false);
    r->rank = r->face_dim == 0 ? r->n : r->n - nullity(r->lp, true);
    eg_rationals_dot(r->objective, r->lp->cost, r->lp->x_star, system->variables);
    (r->model->maximise ? fmpq_sub : fmpq_add)(r->objective, r->lp->constant, r->objective);
}

/* The rest, once A, b, c and the kept variables are there. */
static eg_instance *finish(eg_instance *instance, const reduction *r)
{
    eg_embedding *file = &instance->file;
    eg_certificate *certificate = &instance->certificate;
    const eg_sparse *lp = r->lp;
    for (slong v = 0; v < file->count; v++)
        file->names[v] = eg_format("%s", r->model->columns[v].name);
    for (slong j = 0; j < r->n; j++) {
        fmpq_set(certificate->x_star + j, lp->x_star + file->kept[j]);
        fmpq_set(certificate->interior + j, lp->interior + file->kept[j]);
    }
    for (slong kappa = 0; kappa < r->m; kappa++) {
        fmpq_set(certificate->y_star + kappa, lp->y + r->sides[kappa]);
        file->row_names[kappa] = eg_format("%s", lp->system.rows[r->sides[kappa]].name);
        certificate->k += eg_is_active(instance, kappa);
    }
    eg_rationals_dot(instance->problem.value, instance->problem.c, certificate->x_star, r->n);
    certificate->rank = r->rank;
    certificate->face_dim = r->face_dim;
    file->maximise = r->model->maximise;
    fmpq_set(file->objective, r->objective);
    instance->tie_broken = r->tie_broken;
    return instance;
}

static eg_instance *dense_form(const reduction *r)
{
    const slong variables = r->lp->system.variables;
    eg_elimination e;
    eg_elimination_init(&e, &r->lp->system, r->listener);
    eg_instance *instance = eg_instance_new(r->n, r->m, variables);
    eg_embedding *file = &instance->file;
    eg_problem *problem = &instance->problem;
    for (slong v = 0, j = 0; v < variables; v++)
        if (e.solved[v] == NULL) {
            fmpq_one(fmpq_mat_entry(file->basis, v, j));
            file->kept[j++] = v;
        }
    for (slong v = 0; v < variables; v++) {
        if (e.solved[v] != NULL)
            fmpq_set(file->origin + v, e.solved[v] + variables);
        for (slong j = 0; j < r->n; j++) {
            if (e.solved[v] != NULL)
                fmpq_set(fmpq_mat_entry(file->basis, v, j), e.solved[v] + file->kept[j]);
            fmpq_addmul(problem->c + j, r->lp->cost + v, fmpq_mat_entry(file->basis, v, j));
        }
    }
    fmpq *slack = eg_rationals_init(variables + 1);
    for (slong kappa = 0; kappa < r->m; kappa++) {
        eg_elimination_apply(slack, &e, &r->lp->system.rows[r->sides[kappa]]);
        fmpq_neg(problem->b + kappa, slack + variables);
        for (slong j = 0; j < r->n; j++)
            fmpq_swap(fmpq_mat_entry(problem->a, kappa, j), slack + file->kept[j]);
    }
    eg_rationals_clear(slack, variables + 1);
    eg_elimination_clear(&e);
    return finish(instance, r);
}

static eg_null_space *face_space(const eg_sparse *lp)
{
    eg_factor tight;
    factorise_sides(&tight, lp, false);
    eg_null_space *space = eg_null_space_new(&tight);
    eg_factor_clear(&tight);
    return space;
}

static bool takes_steps(const reduction *r, eg_form form)
{
    return form != EG_FORM_FOR_FACTS && !(form == EG_FORM_FOR_AUDITS && r->face_dim > 0);
}

static eg_instance *sparse_form(const reduction *r, eg_form form)
{
    eg_null_space *face = r->face_dim > 0 && takes_steps(r, form) ? face_space(r->lp) : NULL;
    eg_instance *instance =
        eg_instance_new_implicit(face != NULL ? eg_null_space_around(&r->equalities, face)
                                              : eg_null_space_new(&r->equalities),
                                 eg_system_view(&r->lp->system, r->sides, r->m));
    instance->file.face_space = face;
    eg_problem *problem = &instance->problem;
    eg_null_space_point(instance->file.origin, problem->space, problem->c); /* while c is still 0 */
    eg_null_space_reduce(problem->c, problem->space, r->lp->cost);
    for (slong kappa = 0; kappa < r->m; kappa++) {
        eg_constraint_slack(problem->b + kappa, &problem->sides.rows[kappa], instance->file.origin);
        fmpq_neg(problem->b + kappa, problem->b + kappa);
    }
    return finish(instance, r);
}

static bool fits_dense(const reduction *r)
{
    return r->n <= EG_MAX_N && r->lp->system.variables <= EG_MAX_DENSE_VARIABLES;
}

/* A small LP's vertex is picked in the dense form, as it is for the claims. */
static eg_status pick_in_dense_form(reduction *r, eg_error *error)
{
    eg_instance *tied = dense_form(r), *unique = NULL;
    const eg_status status = eg_instance_at_vertex(&unique, tied, tied->problem.c, error);
    if (status == EG_OK) {
        eg_instance_point(r->lp->x_star, unique, unique->certificate.x_star);
        eg_sparse_single_out(r->lp);
    }
    eg_instance_free(tied);
    eg_instance_free(unique);
    return status;
}

static eg_status break_tie(reduction *r, eg_error *error)
{
    if (r->rank < r->n) {
        eg_warn(r->listener, "--tie-break has no vertex to pick: the feasible set holds a line");
        return EG_OK;
    }
    eg_progress(r->listener, "picking an optimal vertex");
    const eg_status status = r->n <= DENSE_TIE_N && fits_dense(r)
                                 ? pick_in_dense_form(r, error)
                                 : eg_solve_for_vertex(r->lp, r->listener, error);
    if (status != EG_OK)
        return status;
    eg_warn(r->listener, "the objective was changed by --tie-break, so that one of the optimal "
                         "vertices is the only optimum");
    r->face_dim = nullity(r->lp, false);
    r->tie_broken = true;
    return EG_OK;
}

static slong dense_up_to(eg_form form)
{
    return form == EG_FORM_FOR_NORMS    ? EG_MAX_N
           : form == EG_FORM_FOR_CLAIMS ? EG_QUICK_NORMS_N
                                        : ALWAYS_DENSE_N;
}

/* Refuses a form that is past its limit. It is asked before the LP is solved too, with what is
 * known by then. */
static eg_status choose_form(bool *dense, const reduction *r, eg_form form, eg_error *error)
{
    *dense = form == EG_FORM_DENSE;
    if (*dense && !fits_dense(r))
        return eg_fail(error, EG_BAD_INPUT,
                       "this needs dense algebra, and n = %ld in %ld variables is past the limit "
                       "of n = %d in %d; inspect, audit, check, run and compare do without it",
                       r->n, r->lp->system.variables, EG_MAX_N, EG_MAX_DENSE_VARIABLES);
    const bool steps = takes_steps(r, form), may_be_dense = form != EG_FORM_SPARSE && fits_dense(r);
    if (*dense || (!steps && may_be_dense))
        return EG_OK;
    const double n = (double)r->n, fill = eg_estimate_fill(&r->lp->system),
                 limit = steps ? EG_MAX_STEP_FILL : EG_MAX_EXACT_FILL;
    /* On a face, a dense factor in balls needs several times the bits. */
    const double dense_work = n * n * n / 6 * (r->face_dim > 0 ? 5 : 1);
    *dense =
        may_be_dense && (r->n <= dense_up_to(form) || fill > limit ||
                         dense_work < fill / 2 + 20 * (double)eg_system_nonzeros(&r->lp->system));
    if (!*dense && fill > limit)
        return eg_fail(
            error, EG_BAD_INPUT,
            "its factors would fill in: one takes about %.1e multiplications, which is past the "
            "limit of %.0e%s",
            fill, limit,
            fill <= EG_MAX_EXACT_FILL ? " for a step; inspect and audit --series take none" : "");
    return EG_OK;
}

static eg_status build(eg_instance **instance, reduction *r, const eg_load_options *options,
                       eg_error *error)
{
    find_sizes(r);
    eg_status status = options->tie_break && r->face_dim > 0 ? break_tie(r, error) : EG_OK;
    bool dense = false;
    if (status == EG_OK)
        status = choose_form(&dense, r, options->form, error);
    if (status == EG_OK) {
        eg_progress(r->listener, "verifying the certificate");
        *instance = dense ? dense_form(r) : sparse_form(r, options->form);
        (*instance)->sparse = r->lp;
        status = eg_instance_verify(*instance, error);
    }
    eg_factor_clear(&r->equalities);
    flint_free(r->sides);
    return status;
}

eg_status eg_reduce(eg_instance **instance, const eg_model *model, const char *name,
                    const eg_load_options *options, eg_error *error)
{
    *instance = NULL;
    reduction r = {.model = model,
                   .listener = options->listener,
                   .lp = eg_sparse_of(model),
                   .n = model->column_count};
    for (slong i = 0; i < r.lp->system.count; i++)
        r.n -= r.lp->system.rows[i].equality;
    fmpq_init(r.objective);
    eg_system repairs = {0};
    bool dense = false;
    eg_status status = choose_form(&dense, &r, options->form, error);
    if (status == EG_OK)
        status = eg_solve(r.lp, options->repair ? &repairs : NULL, model, r.listener, error);
    if (status == EG_OK)
        status = build(instance, &r, options, error);
    if (*instance == NULL)
        eg_sparse_free(r.lp);
    fmpq_clear(r.objective);
    if (status == EG_OK && *instance != NULL) {
        (*instance)->name = eg_format("%s", name);
        (*instance)->relaxed = model->relaxed;
        (*instance)->repairs = repairs;
        return EG_OK;
    }
    eg_system_clear(&repairs);
    eg_instance_free(*instance);
    *instance = NULL;
    return status;
}
