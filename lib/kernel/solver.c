#include "kernel/solver.h"

#include "base/formula.h"
#include "kernel/dense/cholesky.h"
#include "kernel/dense/gram.h"

enum {
    REFINED_N = 24, /* below this, refining costs more than it saves */
    ROUNDS = 6,
    MIN_GAIN = 160 /* bits a round */
};

void eg_solver_init(eg_solver *solver, const eg_rows *rows)
{
    const slong dense = rows->implicit == NULL ? rows->n : 0;
    *solver = (eg_solver){.n = rows->n,
                          .loss = 32 + rows->n / 3,
                          .saddle = rows->implicit != NULL ? eg_saddle_new(rows->implicit) : NULL};
    arb_mat_init(solver->matrix, dense, dense);
    arb_mat_init(solver->factor, dense, dense);
}

void eg_solver_clear(eg_solver *solver)
{
    if (solver->saddle != NULL)
        eg_saddle_free(solver->saddle);
    arb_mat_clear(solver->matrix);
    arb_mat_clear(solver->factor);
}

/* The error's norm is at most the sum of rad(d_j) sqrt(M_jj). */
slong eg_solver_accuracy(const eg_solver *solver, arb_srcptr d, arb_srcptr length_squared)
{
    mag_t doubt, term;
    mag_init(doubt);
    mag_init(term);
    if (solver->saddle != NULL)
        eg_saddle_doubt(doubt, solver->saddle, d);
    for (slong j = 0; j < arb_mat_nrows(solver->matrix); j++) {
        arb_get_mag(term, arb_mat_entry(solver->matrix, j, j));
        mag_sqrt(term, term);
        mag_addmul(doubt, term, arb_radref(d + j));
    }
    if (length_squared != NULL && !mag_is_zero(doubt)) {
        arb_get_mag_lower(term, length_squared);
        mag_sqrt_lower(term, term);
        mag_div(doubt, doubt, term);
    }
    const double bits = -mag_get_d_log2_approx(doubt);
    mag_clear(doubt);
    mag_clear(term);
    return bits <= 0 ? 0 : bits >= (double)solver->prec ? solver->prec : (slong)bits;
}

static bool factorise(eg_solver *solver, slong prec)
{
    solver->factor_prec = prec;
    for (slong i = 0; i < solver->n; i++)
        for (slong j = 0; j <= i; j++)
            arb_set_round(arb_mat_entry(solver->factor, i, j), arb_mat_entry(solver->matrix, i, j),
                          prec);
    return eg_cholesky(solver->factor, prec);
}

/* The bits that a solve with the factor gets right. It is tried on a vector that is inexact, and
 * that weighs on every row alike, since some blocks of the matrix may lose nothing. */
static slong gain(const eg_solver *solver)
{
    const slong n = solver->n, prec = solver->factor_prec;
    eg_pool pool = {0};
    arb_ptr v = eg_vector(&pool, n), x = eg_vector(&pool, n), length_squared = eg_scalar(&pool);
    for (slong j = 0; j < n; j++) {
        arb_sqrt(v + j, arb_mat_entry(solver->matrix, j, j), prec);
        arb_div_si(v + j, v + j, 3, prec);
    }
    eg_cholesky_solve(x, solver->factor, v, prec);
    eg_set_dot(length_squared, v, x, n, prec);
    const slong bits = eg_solver_accuracy(solver, x, length_squared);
    eg_pool_clear(&pool);
    return FLINT_MIN(bits, prec);
}

bool eg_solver_set(eg_solver *solver, const eg_rows *rows, arb_srcptr weights, slong prec)
{
    solver->prec = prec;
    if (solver->saddle != NULL)
        return eg_saddle_set(solver->saddle, weights, prec);
    eg_gram(solver->matrix, rows, weights, prec);
    const slong wanted = FLINT_MAX(prec / ROUNDS, MIN_GAIN);
    while (solver->n >= REFINED_N && 2 * (wanted + solver->loss) < prec) {
        const slong gained = factorise(solver, wanted + solver->loss) ? gain(solver) : 0;
        solver->loss = gained > 0 ? solver->factor_prec - gained : 2 * solver->loss + wanted;
        if (2 * gained >= wanted) {
            eg_symmetrise(solver->matrix);
            return true;
        }
    }
    return factorise(solver, prec);
}

/* Whether the radii of r already outweigh the error of one more solve. */
static bool is_spent(arb_srcptr r, slong n, slong gained)
{
    mag_t size, radius;
    mag_init(size);
    mag_init(radius);
    _arb_vec_get_mag(size, r, n);
    for (slong i = 0; i < n; i++)
        mag_max(radius, radius, arb_radref(r + i));
    mag_mul_2exp_si(radius, radius, gained);
    const bool spent = mag_cmp(size, radius) <= 0;
    mag_clear(size);
    mag_clear(radius);
    return spent;
}

/* The solution is always x + M^-1 r, and the short factor encloses the second term. */
void eg_solver_solve(arb_ptr x, const eg_solver *solver, arb_srcptr v)
{
    const slong n = solver->n, prec = solver->prec, gained = solver->factor_prec - solver->loss;
    if (solver->saddle != NULL) {
        eg_saddle_solve(x, solver->saddle, v);
        return;
    }
    if (solver->factor_prec == prec) {
        eg_cholesky_solve(x, solver->factor, v, prec);
        return;
    }
    eg_pool pool = {0};
    arb_ptr r = eg_vector(&pool, n), correction = eg_vector(&pool, n);
    _arb_vec_set(r, v, n);
    _arb_vec_zero(x, n);
    for (slong done = 0;; done += gained) {
        eg_cholesky_solve(correction, solver->factor, r, solver->factor_prec);
        if (done >= prec || is_spent(r, n, gained))
            break;
        eg_make_exact(correction, n, gained + 16);
        _arb_vec_add(x, x, correction, n, prec);
        for (slong i = 0; i < n; i++) /* each correction is smaller, so fewer of its bits count */
            arb_dot(r + i, r + i, 1, arb_mat_entry(solver->matrix, i, 0), 1, correction, 1, n,
                    FLINT_MIN(prec, prec - done + FLINT_BITS));
    }
    _arb_vec_add(x, x, correction, n, prec);
    eg_pool_clear(&pool);
}

void eg_solver_solve_and_learn(arb_ptr x, eg_solver *solver, arb_srcptr v)
{
    if (solver->saddle != NULL)
        eg_saddle_solve_and_learn(x, solver->saddle, v);
    else
        eg_solver_solve(x, solver, v);
}

void eg_solver_inverse_bounds(arb_ptr bounds, const eg_solver *solver)
{
    eg_pool pool = {0};
    arb_ptr column = eg_vector(&pool, solver->n);
    for (slong j = 0; j < solver->n; j++) {
        if (solver->saddle != NULL) {
            arb_zero(bounds + j);
            arf_set_mag(arb_midref(bounds + j), solver->saddle->inverse_bounds + j);
            continue;
        }
        _arb_vec_zero(column, solver->n);
        arb_one(column + j);
        eg_cholesky_forward(column, solver->factor, column, solver->factor_prec);
        eg_set_norm(bounds + j, column, solver->n, FLINT_BITS);
    }
    eg_pool_clear(&pool);
}
