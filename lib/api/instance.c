/* The public face of instances. */
#include <endgame/endgame.h>

#include "base/limits.h"
#include "formats/lp/load.h"
#include "geometry/offsets.h"

const char *eg_version(void)
{
    return EG_VERSION;
}

static eg_load_options options_of(unsigned flags)
{
    return (eg_load_options){.tie_break = (flags & EG_READ_TIE_BREAK) != 0,
                             .repair = (flags & EG_READ_REPAIR) != 0,
                             .relax = (flags & EG_READ_RELAX) != 0,
                             .form = EG_FORM_FOR_RUNS};
}

eg_status eg_instance_read(eg_instance **instance, const char *path, unsigned flags,
                           eg_error *error)
{
    return eg_instance_load(instance, path, options_of(flags), error);
}

eg_sizes eg_instance_sizes(const eg_instance *instance)
{
    return (eg_sizes){instance->problem.n, instance->problem.m, instance->certificate.k,
                      instance->file.count};
}

static void add_rows(eg_model *model, const fmpq_mat_t a, const fmpq *b)
{
    for (slong i = 0; i < fmpq_mat_nrows(a); i++) {
        char *name = eg_format("r%ld", i + 1);
        eg_model_add_row(model, name);
        model->rows[i].lower.finite = true;
        fmpq_set(model->rows[i].lower.value, b + i);
        for (slong j = 0; j < fmpq_mat_ncols(a); j++)
            if (!fmpq_is_zero(fmpq_mat_entry(a, i, j)))
                eg_model_add_entry(model, i, j, fmpq_mat_entry(a, i, j));
        flint_free(name);
    }
}

eg_status eg_instance_from_arrays(eg_instance **instance, const fmpq_mat_t a, const fmpq *b,
                                  const fmpq *c, unsigned flags, eg_error *error)
{
    *instance = NULL;
    if (a == NULL || b == NULL || c == NULL || fmpq_mat_nrows(a) > EG_MAX_ROWS ||
        fmpq_mat_ncols(a) > EG_MAX_VARIABLES)
        return eg_fail(error, EG_BAD_INPUT,
                       "give a, b and c, with at most %d rows and %d variables", EG_MAX_ROWS,
                       EG_MAX_VARIABLES);
    eg_model model;
    eg_model_init(&model);
    for (slong j = 0; j < fmpq_mat_ncols(a); j++) {
        char *name = eg_format("x%ld", j + 1);
        eg_model_add_column(&model, name);
        model.columns[j].lower.finite = false;
        fmpq_set(model.columns[j].cost, c + j);
        flint_free(name);
    }
    add_rows(&model, a, b);
    const eg_load_options options = options_of(flags);
    const eg_status status = eg_reduce(instance, &model, "arrays", &options, error);
    eg_model_clear(&model);
    return status;
}

const fmpq *eg_instance_optimum(const eg_instance *instance)
{
    return instance->sparse != NULL ? instance->sparse->x_star : instance->certificate.x_star;
}

long eg_instance_face_dimension(const eg_instance *instance)
{
    return instance->certificate.face_dim;
}

const fmpq *eg_instance_duals(const eg_instance *instance)
{
    return instance->certificate.y_star;
}

int eg_instance_is_active(const eg_instance *instance, long row)
{
    return row >= 0 && row < instance->problem.m && eg_is_active(instance, row);
}

const char *eg_instance_variable_name(const eg_instance *instance, long variable)
{
    return variable >= 0 && variable < instance->file.count ? instance->file.names[variable] : NULL;
}

const char *eg_instance_row_name(const eg_instance *instance, long row)
{
    return row >= 0 && row < instance->problem.m ? instance->file.row_names[row] : NULL;
}

eg_status eg_instance_z_star(arb_ptr z, const eg_instance *instance, slong prec, eg_error *error)
{
    eg_status status = prec >= 2 && prec <= EG_MAX_BITS / 4
                           ? eg_instance_assume(instance, EG_AT_A_VERTEX | EG_HAS_OBJECTIVE, error)
                           : eg_fail(error, EG_BAD_INPUT, "the precision must be from 2 to %d bits",
                                     EG_MAX_BITS / 4);
    if (status != EG_OK)
        return status;
    eg_optimum optimum;
    status = eg_optimum_init(&optimum, instance, NULL, error);
    const slong bits = prec + optimum.centre.guard + FLINT_BITS;
    if (status == EG_OK)
        status = eg_optimum_refine(&optimum, bits, error);
    eg_pool pool = {0};
    eg_offsets offsets = {.optimum = &optimum};
    if (status == EG_OK)
        _arb_vec_set(z, eg_offsets_of_direction(&pool, &offsets, optimum.z_star, bits),
                     instance->file.count);
    eg_offsets_clear(&offsets);
    eg_pool_clear(&pool);
    eg_optimum_clear(&optimum);
    return status;
}
