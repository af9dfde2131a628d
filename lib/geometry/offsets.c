#include "geometry/offsets.h"

#include "problem/embedding.h"

enum {
    SPARE_BITS = 128
};

void eg_offsets_clear(eg_offsets *offsets)
{
    if (offsets->ready)
        eg_polyhedron_clear(&offsets->face);
}

static eg_polyhedron *face_of(eg_offsets *offsets)
{
    if (!offsets->ready) {
        eg_sparse *lp = eg_instance_sparse(offsets->optimum->instance);
        eg_polyhedron_of_face(&offsets->face, lp);
        eg_sparse_free(lp);
    }
    offsets->ready = true;
    return &offsets->face;
}

/* A projection moves no point further from another, so the whole doubt goes to each entry. */
static void spread_doubt(arb_ptr projected, slong length, arb_srcptr source, slong prec)
{
    eg_pool pool = {0};
    arb_ptr doubt = eg_scalar(&pool);
    eg_set_norm(doubt, source, length, MAG_BITS);
    arb_mul_2exp_si(doubt, doubt, -prec);
    for (slong v = 0; v < length; v++) {
        arb_add_error_mag(doubt, arb_radref(source + v));
        arb_add_error_mag(doubt, arb_radref(projected + v));
    }
    for (slong v = 0; v < length; v++)
        arb_get_mag(arb_radref(projected + v), doubt);
    eg_pool_clear(&pool);
}

arb_ptr eg_offsets_of_point(eg_pool *pool, eg_offsets *offsets, arb_srcptr x, arb_srcptr e,
                            slong prec)
{
    const eg_optimum *optimum = offsets->optimum;
    const eg_instance *instance = optimum->instance;
    arb_ptr slanted = eg_file_direction(pool, instance, e, prec), size = eg_scalar(pool);
    if (optimum->r == optimum->n)
        return slanted;
    arb_ptr whole = eg_vector(pool, optimum->n), way = eg_scalar(pool);
    eg_offset(whole, x, instance->certificate.x_star, optimum->n, FLINT_BITS);
    eg_set_norm(way, whole, optimum->n, MAG_BITS);
    eg_set_norm(size, e, optimum->n, MAG_BITS);
    const slong working =
        prec + eg_depth_bits(eg_div(eg_at(pool, MAG_BITS), size, way)) + SPARE_BITS;
    eg_offset(whole, x, instance->certificate.x_star, optimum->n, working);
    arb_ptr offset = eg_file_direction(pool, instance, whole, working);
    eg_polyhedron_reduce(offset, face_of(offsets), working);
    spread_doubt(offset, instance->file.count, slanted, prec);
    return offset;
}

arb_ptr eg_offsets_of_direction(eg_pool *pool, eg_offsets *offsets, arb_srcptr u, slong prec)
{
    const eg_optimum *optimum = offsets->optimum;
    const slong count = optimum->instance->file.count;
    arb_ptr slanted =
        eg_file_direction(pool, optimum->instance, eg_lift(pool, &optimum->quotient, u), prec);
    if (optimum->r == optimum->n)
        return slanted;
    arb_ptr upright = eg_vector(pool, count);
    _arb_vec_set(upright, slanted, count);
    eg_make_exact(upright, count, ARF_PREC_EXACT);
    eg_polyhedron_reduce_to_hull(upright, face_of(offsets), prec + SPARE_BITS);
    spread_doubt(upright, count, slanted, prec);
    return upright;
}

/* The least-squares fit of x - x* by the face's directions. The last column is x - x* itself. */
void eg_offsets_foot(fmpq *v, const eg_offsets *offsets, const fmpq *x)
{
    const eg_optimum *optimum = offsets->optimum;
    const eg_instance *instance = optimum->instance;
    const slong d = optimum->quotient.d, n = optimum->n, count = instance->file.count;
    fmpq_mat_t images, gram;
    fmpq_mat_init(images, d + 1, count);
    fmpq_mat_init(gram, d, d + 1);
    fmpq *e = eg_rationals_init(n);
    for (slong j = 0; j < n; j++)
        fmpq_sub(e + j, x + j, instance->certificate.x_star + j);
    for (slong i = 0; i < count; i++) {
        eg_quotient_row(v, &optimum->quotient, fmpq_mat_entry(instance->file.basis, i, 0));
        for (slong j = 0; j < d; j++)
            fmpq_set(fmpq_mat_entry(images, j, i), v + j);
        eg_rationals_dot(fmpq_mat_entry(images, d, i), fmpq_mat_entry(instance->file.basis, i, 0),
                         e, n);
    }
    for (slong i = 0; i < d; i++)
        for (slong j = 0; j <= d; j++)
            eg_rationals_dot(fmpq_mat_entry(gram, i, j), fmpq_mat_entry(images, i, 0),
                             fmpq_mat_entry(images, j, 0), count);
    fmpq_mat_rref(gram, gram);
    for (slong j = 0; j < d; j++)
        fmpq_set(v + j, fmpq_mat_entry(gram, j, d));
    eg_rationals_clear(e, n);
    fmpq_mat_clear(images);
    fmpq_mat_clear(gram);
}
