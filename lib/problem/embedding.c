#include "problem/embedding.h"

#include "base/decimal.h"
#include <string.h>

arb_ptr eg_file_direction(eg_pool *pool, const eg_instance *instance, arb_srcptr d, slong prec)
{
    const eg_embedding *file = &instance->file;
    const slong n = instance->problem.n;
    if (file->space != NULL) {
        eg_ball_factor lu;
        eg_ball_factor_init(&lu, &file->space->factor, prec + file->space->loss);
        arb_ptr lifted = eg_null_space_lift(pool, file->space, &lu, d, lu.prec);
        eg_ball_factor_clear(&lu);
        return lifted;
    }
    arb_ptr image = eg_vector(pool, file->count), entry = eg_scalar(pool);
    for (slong v = 0, next = 0; v < file->count; v++) {
        if (next < n && file->kept[next] == v) {
            arb_set(image + v, d + next++);
            continue;
        }
        for (slong j = 0; j < n; j++)
            if (!fmpq_is_zero(fmpq_mat_entry(file->basis, v, j))) {
                arb_set_fmpq(entry, fmpq_mat_entry(file->basis, v, j), prec);
                arb_addmul(image + v, entry, d + j, prec);
            }
    }
    return image;
}

arb_ptr eg_file_point(eg_pool *pool, const eg_instance *instance, arb_srcptr x, slong prec)
{
    const slong count = instance->file.count;
    arb_ptr point = eg_file_direction(pool, instance, x, prec);
    _arb_vec_add(point, point, eg_from_rationals(eg_at(pool, prec), instance->file.origin, count),
                 count, prec);
    return point;
}

void eg_file_norm(arb_t norm, const eg_instance *instance, arb_srcptr d, slong prec)
{
    eg_pool pool = {0};
    eg_set_norm(norm, eg_file_direction(&pool, instance, d, prec), instance->file.count, prec);
    eg_pool_clear(&pool);
}

static eg_status parse_list(fmpq *values, const eg_embedding *file, const char *text,
                            eg_error *error)
{
    slong given = 1;
    for (const char *c = text; *c != '\0'; c++)
        given += *c == ',';
    if (given != file->count)
        return eg_fail(error, EG_BAD_INPUT,
                       "the point has %ld coordinates, and the problem has %ld variables", given,
                       file->count);
    for (slong v = 0; v < file->count; v++) {
        text += strspn(text, " [(");
        const size_t span = strcspn(text, ",");
        size_t length = span;
        while (length > 0 && strchr(" ])", text[length - 1]) != NULL)
            length--;
        eg_error cause;
        if (eg_rational_parse(values + v, text, length, &cause) != EG_OK)
            return eg_fail(error, EG_BAD_INPUT, "the value of %s: %s", file->names[v],
                           cause.message);
        text += span + (text[span] == ',');
    }
    return EG_OK;
}

static eg_status check_point(const eg_instance *instance, const fmpq *x, const fmpq *given,
                             eg_error *error)
{
    const eg_embedding *file = &instance->file;
    eg_status status = EG_OK;
    const slong length = file->count + instance->problem.m;
    fmpq *point = eg_rationals_init(length), *slacks = point + file->count;
    eg_instance_point(point, instance, x);
    eg_instance_slacks(slacks, instance, x);
    for (slong v = 0; v < file->count && status == EG_OK; v++) {
        const fmpq *value = point + v;
        if (fmpq_equal(value, given + v))
            continue;
        char *needed = eg_rational_string(value);
        status = eg_fail(error, EG_BAD_INPUT,
                         "the point breaks an equality, stated or implied: with the other values "
                         "as given, %s must be %s",
                         file->names[v], needed);
        flint_free(needed);
    }
    for (slong kappa = 0; kappa < instance->problem.m && status == EG_OK; kappa++) {
        const fmpq *value = slacks + kappa;
        if (fmpq_sgn(value) <= 0)
            status = eg_fail(error, EG_NOT_INTERIOR, "the point is not interior: it %s %s",
                             fmpq_is_zero(value) ? "is on the boundary of" : "breaks",
                             file->row_names[kappa]);
    }
    eg_rationals_clear(point, length);
    return status;
}

eg_status eg_interior_point_parse(fmpq *x, const eg_instance *instance, const char *text,
                                  eg_error *error)
{
    const eg_embedding *file = &instance->file;
    fmpq *given = eg_rationals_init(file->count);
    eg_status status = parse_list(given, file, text, error);
    for (slong j = 0; j < instance->problem.n; j++)
        fmpq_set(x + j, given + file->kept[j]);
    if (status == EG_OK)
        status = check_point(instance, x, given, error);
    eg_rationals_clear(given, file->count);
    return status;
}
