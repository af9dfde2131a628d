#include "geometry/quotient.h"

/* The rows of the map are the active rows in reduced echelon form. */
static void reduce_active_rows(eg_quotient_map *q, const eg_instance *instance)
{
    fmpq_mat_t active;
    fmpq_mat_init(active, instance->certificate.k, q->n);
    for (slong kappa = 0, i = 0; kappa < instance->problem.m; kappa++)
        if (eg_is_active(instance, kappa))
            eg_rationals_set(fmpq_mat_entry(active, i++, 0),
                             fmpq_mat_entry(instance->problem.a, kappa, 0), q->n);
    fmpq_mat_rref(active, active);
    for (slong i = 0; i < q->r; i++)
        eg_rationals_set(fmpq_mat_entry(q->map.a, i, 0), fmpq_mat_entry(active, i, 0), q->n);
    fmpq_mat_clear(active);
}

static void set_dense_map(eg_quotient_map *q)
{
    eg_problem_init(&q->map, q->n, q->r);
    reduce_active_rows(q, q->instance);
    for (slong j = 0, across = 0, along = q->r; j < q->n; j++) {
        const bool is_pivot = across < q->r && !fmpq_is_zero(fmpq_mat_entry(q->map.a, across, j));
        q->columns[is_pivot ? across++ : along++] = j;
    }
    for (slong i = 0; i < q->r; i++)
        eg_rationals_dot(q->map.b + i, fmpq_mat_entry(q->map.a, i, 0),
                         q->instance->certificate.x_star, q->n);
}

/* Sets the coordinates of x that lead across the face so that u = 0, for an implicit A. */
static void drop_onto_hull(fmpq *x, const eg_quotient_map *q)
{
    const eg_embedding *file = &q->instance->file;
    fmpq *v = eg_rationals_init(q->d + file->count), *point = v + q->d;
    for (slong j = 0; j < q->d; j++)
        fmpq_set(v + j, x + q->columns[q->r + j]);
    eg_null_space_point(point, file->face_space, v);
    for (slong i = 0; i < q->r; i++)
        fmpq_swap(x + q->columns[i], point + file->kept[q->columns[i]]);
    eg_rationals_clear(v, q->d + file->count);
}

/* The map's variables are the file's, which stay on the face's hull, and r more, which hold the
 * other coordinates of x. Each entry of u is one of those less its value on the hull. */
static void set_implicit_map(eg_quotient_map *q)
{
    const eg_embedding *file = &q->instance->file;
    const eg_null_space *face = file->face_space;
    slong *kept = flint_malloc((size_t)(q->n + q->r) * sizeof *kept), *kept_across = kept + q->n;
    q->sides.variables = file->count + q->r;
    for (slong j = 0, across = 0, along = 0; j < q->n; j++)
        if (along < q->d && face->kept[along] == file->kept[j]) {
            kept[j] = file->kept[j];
            q->columns[q->r + along++] = j;
        } else {
            kept[j] = file->count + across;
            kept_across[across] = file->kept[j];
            q->columns[across++] = j;
            eg_constraint *side = eg_system_add(&q->sides);
            eg_constraint_add_si(side, kept[j], 1);
            eg_constraint_add_si(side, file->kept[j], -1);
        }
    eg_system hull = eg_null_space_equalities(face);
    hull.variables = q->sides.variables;
    q->map_space = eg_null_space_keeping(kept, &hull);
    const eg_system equalities = eg_null_space_equalities(file->space),
                    cone = eg_null_space_across(&equalities, face);
    q->cone_space = eg_null_space_keeping(kept_across, &cone);
    flint_free(cone.rows);
    flint_free(kept);

    eg_problem_init_implicit(&q->map, q->map_space, eg_system_view(&q->sides, NULL, q->r));
    fmpq *origin = eg_rationals_init(q->n);
    drop_onto_hull(origin, q);
    for (slong i = 0; i < q->r; i++)
        fmpq_swap(q->map.b + i, origin + q->columns[i]);
    eg_rationals_clear(origin, q->n);
}

void eg_quotient_init(eg_quotient_map *q, const eg_instance *instance)
{
    const slong n = instance->problem.n, d = instance->certificate.face_dim;
    *q = (eg_quotient_map){.n = n,
                           .r = n - d,
                           .d = d,
                           .columns = flint_calloc((size_t)n + 1, sizeof(slong)),
                           .instance = instance};
    if (d > 0) {
        (instance->problem.space != NULL ? set_implicit_map : set_dense_map)(q);
        eg_rows_init(&q->rows, &q->map);
        return;
    }
    eg_problem_init(&q->map, 0, n);
    for (slong j = 0; j < n; j++)
        q->columns[j] = j;
    eg_rationals_set(q->map.b, instance->certificate.x_star, n);
}

void eg_quotient_clear(eg_quotient_map *q)
{
    if (q->d > 0)
        eg_rows_clear(&q->rows);
    eg_problem_clear(&q->map);
    eg_system_clear(&q->sides);
    eg_null_space_free(q->map_space);
    eg_null_space_free(q->cone_space);
    flint_free(q->columns);
}

void eg_quotient_offset(arb_ptr u, const eg_quotient_map *q, arb_srcptr x, slong prec)
{
    if (q->d == 0) {
        eg_offset(u, x, q->map.b, q->n, prec);
        return;
    }
    eg_pool pool = {0};
    arb_ptr slacks = eg_vector(&pool, q->r + 1);
    eg_rows_slacks(slacks, &q->rows, x, prec);
    _arb_vec_set(u, slacks, q->r);
    eg_pool_clear(&pool);
}

arb_ptr eg_across(eg_pool *pool, const eg_quotient_map *q, arb_srcptr direction, slong prec)
{
    arb_ptr u = eg_vector(pool, q->r);
    if (q->d == 0)
        _arb_vec_set(u, direction, q->n);
    else
        eg_rows_apply(u, &q->rows, direction, prec);
    return u;
}

arb_ptr eg_along(eg_pool *pool, const eg_quotient_map *q, arb_srcptr direction)
{
    arb_ptr v = eg_vector(pool, q->d);
    for (slong j = 0; j < q->d; j++)
        arb_set(v + j, direction + q->columns[q->r + j]);
    return v;
}

arb_ptr eg_lift(eg_pool *pool, const eg_quotient_map *q, arb_srcptr u)
{
    arb_ptr direction = eg_vector(pool, q->n);
    for (slong i = 0; i < q->r; i++)
        arb_set(direction + q->columns[i], u + i);
    return direction;
}

void eg_quotient_move(fmpq *x, const eg_quotient_map *q, const fmpq *v)
{
    for (slong j = 0; j < q->d; j++) {
        const slong column = q->columns[q->r + j];
        fmpq_add(x + column, x + column, v + j);
        for (slong i = 0; i < fmpq_mat_nrows(q->map.a); i++)
            fmpq_submul(x + q->columns[i], fmpq_mat_entry(q->map.a, i, column), v + j);
    }
    if (q->map_space != NULL)
        drop_onto_hull(x, q);
}

void eg_quotient_rows_across(eg_problem *part, const eg_quotient_map *q, const slong *rows,
                             slong count)
{
    const eg_problem *whole = &q->instance->problem;
    if (whole->space != NULL) {
        eg_problem_init_implicit(part, q->d > 0 ? q->cone_space : whole->space,
                                 eg_system_view(&whole->sides, rows, count));
        return;
    }
    eg_problem_init(part, q->r, count);
    for (slong i = 0; i < count; i++)
        for (slong j = 0; j < q->r; j++)
            fmpq_set(fmpq_mat_entry(part->a, i, j),
                     fmpq_mat_entry(whole->a, rows[i], q->columns[j]));
}

void eg_quotient_rows_along(eg_problem *part, const eg_quotient_map *q, const slong *rows,
                            slong count)
{
    const eg_problem *whole = &q->instance->problem;
    if (q->map_space != NULL) {
        eg_problem_init_implicit(part, q->instance->file.face_space,
                                 eg_system_view(&whole->sides, rows, count));
        return;
    }
    eg_problem_init(part, q->d, count);
    for (slong i = 0; i < count; i++)
        eg_quotient_row(fmpq_mat_entry(part->a, i, 0), q, fmpq_mat_entry(whole->a, rows[i], 0));
}

void eg_quotient_row(fmpq *on_v, const eg_quotient_map *q, const fmpq *row)
{
    for (slong j = 0; j < q->d; j++) {
        const slong column = q->columns[q->r + j];
        fmpq_set(on_v + j, row + column);
        for (slong i = 0; i < q->r; i++)
            if (!fmpq_is_zero(row + q->columns[i]))
                fmpq_submul(on_v + j, fmpq_mat_entry(q->map.a, i, column), row + q->columns[i]);
    }
}
