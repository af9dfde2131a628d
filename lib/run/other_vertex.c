#include "run/other_vertex.h"

#include "base/decimal.h"
#include "problem/tie_break.h"

enum {
    NAMES_SHOWN = 4
};

/* Adds up the rows whose planes are far nearer than x* is, and returns whether one is inactive. */
static bool sum_near_rows(fmpq *sum, const eg_instance *instance, const eg_run *run,
                          const arb_t near)
{
    const eg_problem *problem = &instance->problem;
    eg_pool pool = {0};
    arb_ptr slacks = eg_vector(&pool, problem->m + 1), reach = eg_scalar(&pool);
    eg_rows_slacks(slacks, run->point.rows, run->x, FLINT_BITS);
    bool inactive = false;
    for (slong kappa = 0; kappa < problem->m; kappa++) {
        const fmpq *a = fmpq_mat_entry(problem->a, kappa, 0);
        eg_set_norm(reach, eg_from_rationals(eg_at(&pool, MAG_BITS), a, problem->n), problem->n,
                    MAG_BITS);
        arb_mul(reach, reach, near, MAG_BITS);
        if (!arb_lt(slacks + kappa, reach))
            continue;
        inactive |= !eg_is_active(instance, kappa);
        for (slong j = 0; j < problem->n; j++)
            fmpq_add(sum + j, sum + j, a + j);
    }
    eg_pool_clear(&pool);
    return inactive;
}

static void describe(eg_error *error, const eg_instance *instance, const eg_instance *other)
{
    fmpq_t gap;
    fmpq_init(gap);
    eg_rationals_dot(gap, instance->problem.c, other->certificate.x_star, instance->problem.n);
    fmpq_sub(gap, gap, instance->problem.value);
    char *text = eg_rational_decimal(gap, 6);
    eg_fail(error, EG_OK,
            "the run converges to another vertex, whose objective is worse by %s; these are tight "
            "there:",
            text);
    for (slong kappa = 0, shown = 0; kappa < other->problem.m && shown <= NAMES_SHOWN; kappa++)
        if (eg_is_active(other, kappa)) {
            eg_fail(error, EG_OK, "%s%s %.80s", error->message, shown > 0 ? ";" : "",
                    shown < NAMES_SHOWN ? other->file.row_names[kappa] : "and more");
            shown++;
        }
    flint_free(text);
    fmpq_clear(gap);
}

void eg_name_other_end(eg_error *error, const eg_instance *instance, const eg_run *run)
{
    const slong n = run->n, fixed = run->precision.arithmetic.bits;
    eg_pool pool = {0};
    arb_ptr near = eg_scalar(&pool), offset = eg_vector(&pool, n), distance = eg_scalar(&pool);
    arb_mul_2exp_si(near, run->distance, -(fixed > 0 ? fixed : run->precision.bits) / 3);
    fmpq *sum = eg_rationals_init(n);
    eg_instance *other = NULL;
    if (error != NULL && instance->problem.space == NULL &&
        sum_near_rows(sum, instance, run, near) &&
        eg_instance_at_vertex(&other, instance, sum, NULL) == EG_OK) {
        eg_offset(offset, run->x, other->certificate.x_star, n, FLINT_BITS);
        eg_set_norm(distance, offset, n, FLINT_BITS);
        if (arb_lt(distance, near))
            describe(error, instance, other);
    }
    eg_instance_free(other);
    eg_rationals_clear(sum, n);
    eg_pool_clear(&pool);
}
