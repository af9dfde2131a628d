#include "geometry/proof.h"

#include "exact/lifting.h"
#include "exact/simplex.h"
#include "geometry/optimum.h"

enum {
    BITS = 128,
    WEIGHT_BITS = 6
};

/* By effort: the most (m - k) k n^2 at which W comes from LPs, and the most at all. */
static const double BEST_W[] = {1e6, 5e8}, ANY_W[] = {5e8, 2e10};

static eg_system active_rows(const eg_proof *proof)
{
    const eg_problem *problem = &proof->instance->problem;
    eg_system rows = {.variables = problem->n};
    for (slong i = 0; i < proof->instance->certificate.k; i++) {
        eg_constraint *row = eg_system_add(&rows);
        eg_constraint_add_dense(row, fmpq_mat_entry(problem->a, proof->order[i], 0), problem->n);
        row->equality = true;
    }
    return rows;
}

static const fmpq *inactive_row(const eg_proof *proof, slong i)
{
    return fmpq_mat_entry(proof->instance->problem.a,
                          proof->order[proof->instance->certificate.k + i], 0);
}

static void parts_from_a_basis(const eg_proof *proof, const eg_system *active)
{
    eg_factor f;
    eg_factor_init_exactly(&f, eg_system_equalities(active), false);
    for (slong i = 0; i < fmpq_mat_nrows(proof->parts); i++)
        eg_factor_solve(fmpq_mat_entry(proof->parts, i, 0), &f, inactive_row(proof, i), true);
    eg_factor_clear(&f);
}

/* The W that makes delta least along z*. Each row of it is the dual of minimising a_tau'e where
 * every |a_kappa'e| is at most the slack at z*. */
static eg_status parts_from_lps(const eg_proof *proof, const eg_system *active,
                                const eg_listener *listener, eg_error *error)
{
    const slong n = active->variables, k = active->count;
    eg_optimum optimum;
    eg_status status = eg_optimum_init(&optimum, proof->instance, listener, error);
    eg_system box = {.variables = n};
    for (slong i = 0; i < 2 * k && status == EG_OK; i++) {
        eg_constraint *row = eg_system_add_terms(&box, &active->rows[i / 2]);
        row->equality = false;
        if (i % 2 == 1)
            eg_constraint_negate(row);
        eg_make_exact(optimum.centre.slacks + i / 2, 1, WEIGHT_BITS);
        arf_get_fmpq(row->rhs, arb_midref(optimum.centre.slacks + i / 2));
        fmpq_neg(row->rhs, row->rhs);
    }
    eg_optimum_clear(&optimum);
    fmpq *e = eg_rationals_init(n + 2 * k), *y = e + n;
    for (slong i = 0; i < fmpq_mat_nrows(proof->parts) && status == EG_OK; i++) {
        eg_progress(listener, "writing inactive row %ld of %ld in the active ones", i + 1,
                    fmpq_mat_nrows(proof->parts));
        if (eg_simplex(e, y, &box, inactive_row(proof, i), &(eg_simplex_options){0}) != EG_OK)
            status = eg_fail(error, EG_INTERNAL, "the active rows do not span an inactive one");
        for (slong j = 0; j < k; j++)
            fmpq_sub(fmpq_mat_entry(proof->parts, i, j), y + 2 * j, y + 2 * j + 1);
    }
    eg_rationals_clear(e, n + 2 * k);
    eg_system_clear(&box);
    return status;
}

static void set_weights(const eg_proof *proof, const eg_system *active)
{
    const eg_instance *instance = proof->instance;
    const slong k = active->count, others = fmpq_mat_nrows(proof->parts);
    fmpq *inverses = eg_rationals_init(2 * others), *sizes = inverses + others;
    for (slong i = 0; i < others; i++) {
        eg_problem_slack(inverses + i, &instance->problem, proof->order[k + i],
                         instance->certificate.x_star);
        fmpq_inv(inverses + i, inverses + i);
    }
    for (slong j = 0; j < k; j++) {
        for (slong i = 0; i < others; i++)
            fmpq_abs(sizes + i, fmpq_mat_entry(proof->parts, i, j));
        eg_rationals_dot(proof->w + j, sizes, inverses, others);
        eg_constraint_spread(proof->gradient, &active->rows[j], proof->w + j);
    }
    eg_rationals_clear(inverses, 2 * others);
}

eg_status eg_proof_init(eg_proof *proof, const eg_instance *instance, eg_proof_effort effort,
                        const eg_listener *listener, eg_error *error)
{
    const slong n = instance->problem.n, m = instance->problem.m, k = instance->certificate.k;
    const double work = (double)(m - k) * (double)k * (double)n * (double)n;
    *proof = (eg_proof){0};
    eg_status status = eg_instance_assume(instance, EG_AT_THE_OPTIMUM | EG_HAS_INACTIVE, error);
    if (status == EG_OK && (instance->problem.space != NULL || work > ANY_W[effort]))
        status = eg_fail(
            error, EG_BAD_INPUT, "a proof needs dense algebra, with (m - k) k n^2 at most %.0e%s",
            ANY_W[effort], effort == EG_PROOF_QUICK ? "; endgame certify goes further" : "");
    if (status != EG_OK)
        return status;
    *proof = (eg_proof){.instance = instance,
                        .order = flint_calloc((size_t)m, sizeof(slong)),
                        .w = eg_rationals_init(k),
                        .gradient = eg_rationals_init(n)};
    fmpq_mat_init(proof->parts, m - k, k);
    eg_region_init(&proof->centering);
    eg_region_init(&proof->iri_imai);
    eg_order_by_activity(proof->order, instance);
    eg_system active = active_rows(proof);
    if (k > n && work <= BEST_W[effort])
        status = parts_from_lps(proof, &active, listener, error);
    else
        parts_from_a_basis(proof, &active);
    if (status == EG_OK) {
        set_weights(proof, &active);
        eg_region_of_centering(&proof->centering);
        eg_region_of_iri_imai(&proof->iri_imai, m, k);
        eg_region_set_radius(&proof->centering, proof->gradient, n);
        eg_region_set_radius(&proof->iri_imai, proof->gradient, n);
    }
    eg_system_clear(&active);
    return status;
}

void eg_proof_clear(eg_proof *proof)
{
    if (proof->instance == NULL)
        return;
    flint_free(proof->order);
    fmpq_mat_clear(proof->parts);
    eg_rationals_clear(proof->w, proof->instance->certificate.k);
    eg_rationals_clear(proof->gradient, proof->instance->problem.n);
    eg_region_clear(&proof->centering);
    eg_region_clear(&proof->iri_imai);
}

bool eg_proof_covers(fmpq_t factor, const eg_proof *proof, const eg_region *region, const fmpq *x)
{
    const slong k = proof->instance->certificate.k;
    fmpq *slacks = eg_rationals_init(k);
    bool covers = true;
    for (slong i = 0; i < k && covers; i++) {
        eg_problem_slack(slacks + i, &proof->instance->problem, proof->order[i], x);
        covers = fmpq_sgn(slacks + i) > 0;
    }
    eg_rationals_dot(factor, proof->w, slacks, covers ? k : 0);
    covers = covers && fmpq_cmp(factor, region->delta) <= 0;
    fmpq_mul(factor, factor, region->constant);
    eg_rationals_clear(slacks, k);
    return covers;
}

long eg_proof_steps_left(const fmpq_t factor, const fmpq_t gap, slong depth)
{
    eg_pool pool = {0};
    arb_ptr bound = eg_rational(eg_at(&pool, BITS), gap),
            power = eg_rational(eg_at(&pool, BITS), factor);
    arb_srcptr target = eg_power_of_ten(eg_at(&pool, BITS), -depth);
    long steps = 0;
    for (; !arb_le(bound, target); steps++) {
        arb_mul(bound, bound, power, BITS);
        arb_sqr(power, power, BITS);
    }
    eg_pool_clear(&pool);
    return steps;
}
