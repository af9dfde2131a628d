#include "geometry/face.h"

#include "base/random.h"
#include "exact/lifting.h"
#include "geometry/approach.h"
#include "geometry/central_path.h"
#include "problem/solve.h"

enum {
    BITS = 96
};

bool eg_face_is_bounded(const eg_instance *instance)
{
    if (instance->certificate.face_dim == 0)
        return true;
    eg_sparse *lp = eg_instance_sparse(instance);
    const bool bounded = eg_solve_is_bounded(lp);
    eg_sparse_free(lp);
    return bounded;
}

void eg_face_init(eg_face *face, const eg_quotient_map *q, const slong *inactive)
{
    const eg_instance *instance = q->instance;
    *face = (eg_face){.bounded = eg_face_is_bounded(instance)};
    eg_quotient_rows_along(&face->problem, q, inactive,
                           q->d > 0 ? instance->problem.m - instance->certificate.k : 0);
    if (q->d == 0)
        return;
    eg_rows_init(&face->rows, &face->problem);
    eg_point_init(&face->barrier, &face->rows, EG_ADAPTIVE);
}

/* Solves for a point where a basis of the rows is tight, and looks whether the rest are. */
bool eg_face_is_conical(const eg_face *face)
{
    if (face->bounded)
        return false;
    const eg_problem *p = &face->problem;
    eg_system rows = p->space != NULL ? eg_system_copy(&p->sides) : eg_system_of(p);
    for (slong i = p->n; p->space != NULL && i < p->space->variables; i++)
        eg_system_add_copy(&rows, &p->space->square.rows[i]);
    eg_factor basis;
    eg_factor_init_exactly(&basis, eg_system_view(&rows, NULL, rows.count), false);
    fmpq *apex = eg_rationals_init(rows.variables);
    eg_factor_complete(apex, &basis, false);
    bool conical = true;
    for (slong i = 0; i < rows.count && conical; i++)
        conical = eg_constraint_sign(&rows.rows[i], apex) == 0;
    eg_rationals_clear(apex, rows.variables);
    eg_factor_clear(&basis);
    eg_system_clear(&rows);
    return conical;
}

void eg_face_clear(eg_face *face)
{
    if (face->problem.n > 0) {
        eg_point_clear(&face->barrier);
        eg_rows_clear(&face->rows);
    }
    eg_problem_clear(&face->problem);
    eg_pool_clear(&face->pool);
}

void eg_face_rebase(eg_face *face, const fmpq *slacks, const slong *inactive)
{
    for (slong i = 0; i < face->problem.m; i++) {
        fmpq_neg(face->problem.b + i, slacks + inactive[i]);
        if (face->rows.implicit == NULL)
            fmpq_div(face->rows.rhs + i, face->problem.b + i, face->rows.scale + i);
    }
    face->goal = 0;
}

const eg_point *eg_face_barrier(eg_face *face, slong goal)
{
    eg_point *at = &face->barrier;
    if (face->goal >= goal)
        return at;
    _arb_vec_zero(at->x, at->n);
    face->goal = goal;
    if (eg_point_evaluate(at, at->x, goal, NULL) != EG_OK) {
        _arb_vec_indeterminate(at->d_c, at->n);
        arb_indeterminate(at->eta_b_eta);
    }
    return at;
}

/* The direction is drawn in the barrier's norm, and turned towards the nearer side. */
static void wander(arb_ptr v, const eg_point *at, arb_srcptr left, long seed, eg_pool *pool)
{
    arb_ptr d = eg_vector(pool, at->n), slopes = eg_vector(pool, at->m), t = eg_scalar(pool);
    eg_point_fit(d, at, eg_random_vector(pool, at->m, seed));
    eg_point_slopes(slopes, at, d);
    for (slong tau = 0; tau < at->m; tau++)
        if (arf_cmpabs(arb_midref(slopes + tau), arb_midref(t)) > 0)
            arb_set(t, slopes + tau);
    arb_inv(t, t, at->prec);
    arb_neg(t, t);
    arb_submul(t, t, left, at->prec);
    eg_set_plus_times(v, v, t, d, at->n, at->prec);
}

eg_status eg_face_point(fmpq *v, eg_face *face, arb_srcptr left, long seed, eg_error *error)
{
    eg_point *at = &face->barrier;
    eg_pool pool = {0};
    arb_ptr point = eg_vector(&pool, at->n);
    face->goal = 0;
    eg_status status = EG_OK;
    if (face->centre == NULL && face->bounded) {
        eg_path_approach(point, at, eg_scalar(&pool));
        status = eg_path_point(point, at, eg_scalar(&pool), BITS, error);
    }
    eg_make_exact(point, at->n, BITS + at->guard);
    /* A dense face finds it each time, since stored results rest on how that rounds. */
    if (face->centre != NULL)
        _arb_vec_set(point, face->centre, at->n);
    else if (status == EG_OK && face->rows.implicit != NULL)
        face->centre = eg_copy(eg_at(&face->pool, BITS), point, at->n);
    if (status == EG_OK && left != NULL)
        status = eg_point_evaluate(at, point, 2L * BITS, error);
    if (status == EG_OK && left != NULL)
        wander(point, at, left, seed, &pool);
    eg_make_exact(point, at->n, BITS + at->guard);
    for (slong j = 0; j < at->n && status == EG_OK; j++)
        arf_get_fmpq(v + j, arb_midref(point + j));
    eg_pool_clear(&pool);
    return status;
}
