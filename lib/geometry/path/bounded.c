#include "geometry/path/bounded.h"

#include "exact/lifting.h"
#include "exact/tight_rows.h"
#include "geometry/face.h"
#include "problem/reduce.h"
#include <stdlib.h>
#include <string.h>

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

/* Each row is named by its side's number. A variable that the rows leave free is held at 0. */
static void restate(eg_model *model, const eg_sparse *lp, const slong *kept, slong count)
{
    eg_factor factor;
    eg_factor_init_exactly(&factor, eg_system_view(&lp->system, kept, count), false);
    for (slong j = 0; j < lp->system.variables; j++) {
        eg_model_add_column(model, "");
        eg_model_column *column = &model->columns[j];
        column->lower.finite = column->upper.finite = factor.column_step[j] < 0;
        fmpq_set(column->cost, lp->cost + j);
    }
    eg_factor_clear(&factor);
    for (slong i = 0; i < count; i++) {
        const eg_constraint *side = &lp->system.rows[kept[i]];
        char *name = eg_format("%ld", kept[i]);
        eg_model_add_row(model, name);
        flint_free(name);
        eg_model_row *row = &model->rows[i];
        row->lower.finite = true;
        row->upper.finite = side->equality;
        fmpq_set(row->lower.value, side->rhs);
        fmpq_set(row->upper.value, side->rhs);
        for (slong t = 0; t < side->count; t++)
            eg_model_add_entry(model, i, side->terms[t].column, side->terms[t].value);
    }
}

static void restore_names(const eg_instance *part, const eg_sparse *lp)
{
    for (slong kappa = 0; kappa < part->problem.m; kappa++) {
        char *numbered = part->file.row_names[kappa];
        const long side = strtol(numbered + strcspn(numbered, "0123456789"), NULL, 10);
        part->file.row_names[kappa] = eg_format("%s", lp->system.rows[side].name);
        flint_free(numbered);
    }
}

eg_status eg_bounded_part(eg_instance **part, const eg_instance *instance,
                          const eg_listener *listener, eg_error *error)
{
    const bool dense = instance->problem.space == NULL;
    /* A sparse form that was loaded for facts or audits has no coordinates for its face. */
    const bool ready =
        dense || instance->certificate.face_dim == 0 || instance->file.face_space != NULL;
    *part = NULL;
    eg_progress(listener, "looking for rays in the optimal face");
    if (ready && instance->certificate.rank == instance->problem.n && eg_face_is_bounded(instance))
        return EG_OK;
    eg_sparse *lp = eg_instance_sparse(instance);
    slong count = 0, *kept = flint_calloc((size_t)lp->system.count, sizeof *kept);
    eg_model model;
    eg_model_init(&model);
    eg_status status = find_kept(kept, &count, lp, listener);
    if (status == EG_OK) {
        restate(&model, lp, kept, count);
        const eg_load_options options = {.listener = listener,
                                         .form = dense ? EG_FORM_DENSE : EG_FORM_SPARSE};
        status = eg_reduce(part, &model, instance->name, &options, error);
    } else {
        eg_fail(error, status, "the rays of the optimal face were not found");
    }
    if (status == EG_OK)
        restore_names(*part, lp);
    eg_model_clear(&model);
    flint_free(kept);
    eg_sparse_free(lp);
    return status;
}
