#include "problem/instance.h"

#include "base/decimal.h"

static char **names_new(slong count)
{
    return flint_calloc((size_t)count + 1, sizeof(char *));
}

static void names_free(char **names, slong count)
{
    for (slong i = 0; i < count; i++)
        flint_free(names[i]);
    flint_free(names);
}

static eg_instance *around(const eg_problem *problem, slong variables)
{
    const slong n = problem->n, m = problem->m;
    eg_instance *instance = flint_calloc(1, sizeof *instance);
    instance->problem = *problem;
    instance->certificate.x_star = eg_rationals_init(n);
    instance->certificate.y_star = eg_rationals_init(m);
    instance->certificate.interior = eg_rationals_init(n);
    eg_embedding *file = &instance->file;
    file->count = variables;
    file->names = names_new(variables);
    file->origin = eg_rationals_init(variables);
    fmpq_mat_init(file->basis, problem->space == NULL ? variables : 0, n);
    file->kept = flint_calloc((size_t)n + 1, sizeof *file->kept);
    file->row_names = names_new(m);
    fmpq_init(file->objective);
    return instance;
}

eg_instance *eg_instance_new(slong n, slong m, slong variables)
{
    eg_problem problem;
    eg_problem_init(&problem, n, m);
    return around(&problem, variables);
}

eg_instance *eg_instance_new_implicit(eg_null_space *space, eg_system sides)
{
    eg_problem problem;
    eg_problem_init_implicit(&problem, space, sides);
    eg_instance *instance = around(&problem, space->variables);
    instance->file.space = space;
    for (slong j = 0; j < space->n; j++)
        instance->file.kept[j] = space->kept[j];
    return instance;
}

static void names_copy(char **names, char *const *source, slong count)
{
    for (slong i = 0; i < count; i++)
        names[i] = eg_format("%s", source[i]);
}

/* With a sparse form of its own, in which its sides are the same rows. */
static eg_instance *same_implicit_a(const eg_instance *source)
{
    const eg_problem *problem = &source->problem;
    eg_sparse *lp = eg_sparse_copy(source->sparse);
    eg_system sides = eg_system_view(&problem->sides, NULL, problem->m);
    for (slong i = 0, kappa = 0; kappa < problem->m; i++)
        if (source->sparse->system.rows[i].terms == sides.rows[kappa].terms)
            sides.rows[kappa++] = lp->system.rows[i];
    const eg_system equalities = eg_null_space_equalities(problem->space);
    eg_instance *copy =
        eg_instance_new_implicit(eg_null_space_keeping(problem->space->kept, &equalities), sides);
    copy->sparse = lp;
    return copy;
}

eg_instance *eg_instance_copy(const eg_instance *source)
{
    const slong n = source->problem.n, m = source->problem.m, count = source->file.count;
    eg_instance *copy =
        source->problem.space != NULL ? same_implicit_a(source) : eg_instance_new(n, m, count);
    copy->name = eg_format("%s", source->name);
    copy->tie_broken = source->tie_broken;
    copy->relaxed = source->relaxed;
    copy->repairs = eg_system_copy(&source->repairs);
    eg_problem_set(&copy->problem, &source->problem);
    eg_rationals_set(copy->certificate.x_star, source->certificate.x_star, n);
    eg_rationals_set(copy->certificate.y_star, source->certificate.y_star, m);
    eg_rationals_set(copy->certificate.interior, source->certificate.interior, n);
    copy->certificate.k = source->certificate.k;
    copy->certificate.rank = source->certificate.rank;
    copy->certificate.face_dim = source->certificate.face_dim;
    names_copy(copy->file.names, source->file.names, count);
    names_copy(copy->file.row_names, source->file.row_names, m);
    eg_rationals_set(copy->file.origin, source->file.origin, count);
    fmpq_mat_set(copy->file.basis, source->file.basis);
    for (slong j = 0; j < n; j++)
        copy->file.kept[j] = source->file.kept[j];
    copy->file.maximise = source->file.maximise;
    fmpq_set(copy->file.objective, source->file.objective);
    return copy;
}

static eg_sparse *dense_as_sparse(const eg_instance *instance)
{
    const eg_problem *problem = &instance->problem;
    eg_sparse *lp = eg_sparse_new(eg_system_of(problem), problem->m);
    eg_rationals_set(lp->cost, problem->c, problem->n);
    eg_rationals_set(lp->x_star, instance->certificate.x_star, problem->n);
    eg_rationals_set(lp->interior, instance->certificate.interior, problem->n);
    eg_rationals_set(lp->y, instance->certificate.y_star, problem->m);
    return lp;
}

eg_sparse *eg_instance_sparse(const eg_instance *instance)
{
    if (instance->sparse != NULL)
        return eg_sparse_copy(instance->sparse);
    eg_sparse *lp = dense_as_sparse(instance);
    for (slong kappa = 0; kappa < lp->row_count; kappa++) {
        lp->row_names[kappa] = eg_format("%s", instance->file.row_names[kappa]);
        lp->system.rows[kappa].name = eg_format("%s", instance->file.row_names[kappa]);
    }
    return lp;
}

char *eg_instance_changes(const eg_instance *instance)
{
    enum {
        SHOWN = 4
    };
    const slong count = instance->repairs.count;
    eg_error moved = {""};
    for (slong i = 0; i < FLINT_MIN(count, SHOWN); i++) {
        char *move = eg_rational_decimal(instance->repairs.rows[i].rhs, 3);
        eg_fail(&moved, EG_OK, "%s%s %.80s by %s", moved.message,
                i > 0 ? ";" : " The data were changed by --repair, which moved",
                instance->repairs.rows[i].name, move);
        flint_free(move);
    }
    if (count > SHOWN)
        eg_fail(&moved, EG_OK, "%s; and %ld more", moved.message, count - SHOWN);
    return eg_format("%s%s%s%s",
                     instance->tie_broken ? " The objective was changed by --tie-break." : "",
                     instance->relaxed ? " Integrality was dropped by --relax." : "", moved.message,
                     count > 0 ? "." : "");
}

void eg_instance_point(fmpq *point, const eg_instance *instance, const fmpq *x)
{
    const eg_embedding *file = &instance->file;
    if (file->space != NULL && x == instance->certificate.x_star)
        eg_rationals_set(point, instance->sparse->x_star, file->count);
    else if (file->space != NULL)
        eg_null_space_point(point, file->space, x);
    for (slong v = 0; v < file->count && file->space == NULL; v++) {
        fmpq_zero(point + v);
        if (instance->problem.n > 0)
            eg_rationals_dot(point + v, fmpq_mat_entry(file->basis, v, 0), x, instance->problem.n);
        fmpq_add(point + v, point + v, file->origin + v);
    }
}

void eg_instance_slacks(fmpq *slacks, const eg_instance *instance, const fmpq *x)
{
    const eg_problem *problem = &instance->problem;
    fmpq *point = eg_rationals_init(instance->file.count);
    if (problem->space != NULL)
        eg_instance_point(point, instance, x);
    for (slong kappa = 0; kappa < problem->m; kappa++)
        if (problem->space != NULL)
            eg_constraint_slack(slacks + kappa, &problem->sides.rows[kappa], point);
        else
            eg_problem_slack(slacks + kappa, problem, kappa, x);
    eg_rationals_clear(point, instance->file.count);
}

void eg_instance_free(eg_instance *instance)
{
    if (instance == NULL)
        return;
    const slong n = instance->problem.n, m = instance->problem.m;
    eg_embedding *file = &instance->file;
    names_free(file->names, file->count);
    eg_rationals_clear(file->origin, file->count);
    fmpq_mat_clear(file->basis);
    eg_null_space_free(file->space);
    eg_null_space_free(file->face_space);
    flint_free(file->kept);
    names_free(file->row_names, m);
    fmpq_clear(file->objective);
    eg_rationals_clear(instance->certificate.x_star, n);
    eg_rationals_clear(instance->certificate.y_star, m);
    eg_rationals_clear(instance->certificate.interior, n);
    eg_problem_clear(&instance->problem);
    eg_sparse_free(instance->sparse);
    eg_system_clear(&instance->repairs);
    flint_free(instance->name);
    flint_free(instance);
}

void eg_instance_embed_as_is(eg_instance *instance)
{
    eg_embedding *file = &instance->file;
    fmpq_mat_one(file->basis);
    for (slong j = 0; j < instance->problem.n; j++) {
        file->names[j] = eg_format("x%ld", j + 1);
        file->kept[j] = j;
    }
    for (slong kappa = 0; kappa < instance->problem.m; kappa++)
        file->row_names[kappa] = eg_format("r%ld", kappa + 1);
    fmpq_set(file->objective, instance->problem.value);
}

void eg_order_by_activity(slong *order, const eg_instance *instance)
{
    for (slong kappa = 0, active = 0, inactive = instance->certificate.k;
         kappa < instance->problem.m; kappa++)
        order[eg_is_active(instance, kappa) ? active++ : inactive++] = kappa;
}

static const char *dense_flaw(const eg_instance *instance)
{
    const eg_problem *problem = &instance->problem;
    eg_sparse *lp = dense_as_sparse(instance);
    const char *found = eg_sparse_flaw(lp);
    eg_rationals_dot(lp->constant, problem->c, lp->x_star, problem->n);
    if (!fmpq_equal(lp->constant, problem->value))
        found = "x* does not attain the stated optimal value";
    eg_sparse_free(lp);
    return found;
}

eg_status eg_instance_verify(const eg_instance *instance, eg_error *error)
{
    const char *found = instance->sparse != NULL ? eg_sparse_flaw(instance->sparse) : NULL;
    if (found == NULL && instance->problem.space == NULL)
        found = dense_flaw(instance);
    return found == NULL ? EG_OK
                         : eg_fail(error, EG_INTERNAL, "the certificate is wrong: %s", found);
}

static slong rank_of_rows(const eg_instance *instance, bool active_only)
{
    const eg_problem *problem = &instance->problem;
    if (problem->n == 0 || problem->m == 0)
        return 0;
    fmpz_mat_t rows;
    fmpz_mat_init(rows, problem->m, problem->n);
    fmpq_mat_get_fmpz_mat_rowwise(rows, NULL, problem->a);
    for (slong kappa = 0; kappa < problem->m; kappa++)
        if (active_only && !eg_is_active(instance, kappa))
            _fmpz_vec_zero(fmpz_mat_entry(rows, kappa, 0), problem->n);
    const slong rank = fmpz_mat_rank(rows);
    fmpz_mat_clear(rows);
    return rank;
}

eg_status eg_instance_certify(eg_instance *instance, eg_error *error)
{
    const eg_status status = eg_instance_verify(instance, error);
    if (status != EG_OK)
        return status;
    eg_certificate *certificate = &instance->certificate;
    const slong n = instance->problem.n;
    certificate->k = 0;
    for (slong kappa = 0; kappa < instance->problem.m; kappa++)
        certificate->k += eg_is_active(instance, kappa);
    certificate->face_dim = n - rank_of_rows(instance, true);
    certificate->rank = certificate->face_dim == 0 ? n : rank_of_rows(instance, false);
    return EG_OK;
}

eg_status eg_instance_assume(const eg_instance *instance, unsigned assumptions, eg_error *error)
{
    const eg_certificate *certificate = &instance->certificate;
    const slong n = instance->problem.n;
    if ((assumptions & EG_HAS_INTERIOR) && n == 0)
        return eg_fail(error, EG_NOT_APPLICABLE,
                       "assumption (i) does not hold: the feasible set is a single point");
    if ((assumptions & EG_HAS_VERTEX) && certificate->rank < n)
        return eg_fail(error, EG_NOT_APPLICABLE,
                       "assumption (ii) does not hold: the feasible set holds a line "
                       "(rank A = %ld, n = %ld), so it has no vertex",
                       certificate->rank, n);
    if ((assumptions & EG_UNIQUE_OPTIMUM) && certificate->face_dim > 0)
        return eg_fail(error, EG_NOT_APPLICABLE,
                       "assumption (iii) does not hold: the optimum is not unique (the optimal "
                       "face has dimension %ld)%s",
                       certificate->face_dim,
                       certificate->rank == n ? "; --tie-break picks one vertex" : "");
    if ((assumptions & EG_HAS_OBJECTIVE) && certificate->k == 0)
        return eg_fail(error, EG_NOT_APPLICABLE,
                       "the objective is constant, so every feasible point is optimal");
    if ((assumptions & EG_HAS_FACE) && certificate->face_dim == 0)
        return eg_fail(error, EG_NOT_APPLICABLE,
                       "the optimum is a vertex, where the paper's own claim says the same");
    if ((assumptions & EG_HAS_INACTIVE) && certificate->k == instance->problem.m)
        return eg_fail(error, EG_NOT_APPLICABLE,
                       "assumption (v) does not hold: every constraint is active (m = k = %ld)",
                       certificate->k);
    return EG_OK;
}
