#include "geometry/path/bounded.h"

#include "exact/lifting.h"
#include "exact/tight_rows.h"
#include "geometry/face.h"

/* The sides that no ray of the optimal face leaves. */
static eg_status find_kept(slong *kept, slong *count, const eg_sparse *lp,
                           const eg_listener *listener)
{
    eg_system rays;
    eg_sparse_face(&rays, lp);
    for (slong i = 0; i < rays.count; i++)
        fmpq_zero(rays.rows[i].rhs);
    const slong length = rays.variables + rays.count;
    fmpq *ray = eg_rationals_init(length), *y = ray + rays.variables;
    const eg_status status = eg_find_tight_rows(ray, y, &rays, listener);
    for (slong i = 0; i < rays.count; i++)
        if (rays.rows[i].equality || !fmpq_is_zero(y + i))
            kept[(*count)++] = i;
    eg_rationals_clear(ray, length);
    eg_system_clear(&rays);
    return status;
}

/* The kept sides, and an equality that holds each variable that they leave free at its value in x*.
 * So x* and y* stay optimal, and nothing need be solved again. */
static eg_sparse *keep_sides(const eg_sparse *lp, const slong *kept, slong count)
{
    eg_system system = {.variables = lp->system.variables};
    for (slong i = 0; i < count; i++)
        eg_system_add_copy(&system, &lp->system.rows[kept[i]]);
    eg_factor factor;
    eg_factor_init_exactly(&factor, eg_system_view(&lp->system, kept, count), false);
    for (slong j = 0; j < system.variables; j++)
        if (factor.column_step[j] < 0) {
            eg_constraint *pin = eg_system_add(&system);
            eg_constraint_add_si(pin, j, 1);
            fmpq_set(pin->rhs, lp->x_star + j);
            pin->equality = true;
        }
    eg_factor_clear(&factor);
    eg_sparse *part = eg_sparse_new(system, 0);
    eg_rationals_set(part->x_star, lp->x_star, system.variables);
    for (slong i = 0; i < count; i++)
        fmpq_set(part->y + i, lp->y + kept[i]);
    return part;
}

/* Takes over the LP. */
static eg_instance *instance_of(eg_sparse *lp)
{
    const eg_system *system = &lp->system;
    slong *rows = flint_calloc((size_t)system->count, sizeof *rows), count = 0;
    for (slong i = 0; i < system->count; i++)
        if (eg_sparse_is_tight(lp, i))
            rows[count++] = i;
    eg_factor equalities, tight;
    eg_factor_init_exactly(&tight, eg_system_view(system, rows, count), false);
    eg_factor_init_exactly(&equalities, eg_system_equalities(system), false);
    bool *varies = flint_calloc((size_t)system->count, sizeof *varies);
    eg_factor_find_varying(varies, &equalities, system);
    slong m = 0;
    for (slong i = 0; i < system->count; i++)
        if (varies[i])
            rows[m++] = i;
    eg_null_space *face = tight.rank < system->variables ? eg_null_space_new(&tight) : NULL;
    eg_instance *part = eg_instance_new_implicit(
        face != NULL ? eg_null_space_around(&equalities, face) : eg_null_space_new(&equalities),
        eg_system_view(system, rows, m));
    part->sparse = lp;
    part->file.face_space = face;
    eg_certificate *certificate = &part->certificate;
    certificate->rank = part->problem.n;
    certificate->face_dim = system->variables - tight.rank;
    for (slong j = 0; j < part->problem.n; j++)
        fmpq_set(certificate->x_star + j, lp->x_star + part->file.kept[j]);
    for (slong kappa = 0; kappa < m; kappa++) {
        fmpq_set(certificate->y_star + kappa, lp->y + rows[kappa]);
        part->file.row_names[kappa] = eg_format("%s", system->rows[rows[kappa]].name);
        certificate->k += eg_is_active(part, kappa);
    }
    eg_factor_clear(&tight);
    eg_factor_clear(&equalities);
    flint_free(varies);
    flint_free(rows);
    return part;
}

eg_status eg_bounded_part(eg_instance **part, const eg_instance *instance,
                          const eg_listener *listener, eg_error *error)
{
    /* A sparse form that was loaded for facts or audits has no coordinates for its face. */
    const bool ready = instance->problem.space == NULL || instance->certificate.face_dim == 0 ||
                       instance->file.face_space != NULL;
    *part = NULL;
    eg_progress(listener, "looking for rays in the optimal face");
    if (ready && instance->certificate.rank == instance->problem.n && eg_face_is_bounded(instance))
        return EG_OK;
    eg_sparse *lp = eg_instance_sparse(instance);
    slong count = 0, *kept = flint_calloc((size_t)lp->system.count, sizeof *kept);
    const eg_status status = find_kept(kept, &count, lp, listener);
    if (status == EG_OK)
        *part = instance_of(keep_sides(lp, kept, count));
    flint_free(kept);
    eg_sparse_free(lp);
    return status == EG_OK ? EG_OK
                           : eg_fail(error, status, "the rays of the optimal face were not found");
}
