#include "geometry/bases.h"

#include "base/random.h"
#include "kernel/dense/spectral.h"
#include <flint/nmod_mat.h>
#include <gsl/gsl_randist.h>

enum {
    BASES = 3,
    BITS = 256,
    PIVOT_BITS = 128
};

/* Gram-Schmidt with pivoting: each next row is the farthest from the span of those before. */
static void order_by_volume(slong *order, const eg_problem *cone)
{
    const slong n = cone->n, k = cone->m;
    eg_pool pool = {0};
    arb_ptr *rest = flint_malloc((size_t)k * sizeof(arb_ptr));
    arb_ptr longest = eg_scalar(&pool), product = eg_scalar(&pool);
    for (slong kappa = 0; kappa < k; kappa++)
        rest[kappa] =
            eg_from_rationals(eg_at(&pool, PIVOT_BITS), fmpq_mat_entry(cone->a, kappa, 0), n);
    for (slong j = 0; j < n; j++) {
        arb_zero(longest);
        for (slong i = j; i < k; i++) {
            const slong kappa = order[i];
            eg_make_exact(rest[kappa], n, PIVOT_BITS);
            eg_set_dot(product, rest[kappa], rest[kappa], n, PIVOT_BITS);
            if (arb_gt(product, longest)) {
                arb_swap(longest, product);
                order[i] = order[j];
                order[j] = kappa;
            }
        }
        arb_neg(longest, longest);
        for (slong i = j + 1; i < k && !arb_is_zero(longest); i++) {
            eg_set_dot(product, rest[order[i]], rest[order[j]], n, PIVOT_BITS);
            arb_div(product, product, longest, PIVOT_BITS);
            eg_set_plus_times(rest[order[i]], rest[order[i]], product, rest[order[j]], n,
                              PIVOT_BITS);
        }
    }
    flint_free(rest);
    eg_pool_clear(&pool);
}

/* Weight 1 on the first n independent rows in this order. Rows that are independent modulo a prime
 * are independent. False if the prime was an unlucky one. */
static bool choose_basis(arb_ptr weights, const eg_rows *rows, const slong *order, ulong prime)
{
    nmod_mat_t columns;
    nmod_mat_init(columns, rows->n, rows->m, prime);
    for (slong i = 0; i < rows->m; i++)
        for (slong j = 0; j < rows->n; j++)
            nmod_mat_entry(columns, j, i) =
                fmpz_fdiv_ui(fmpz_mat_entry(rows->integers, order[i], j), prime);
    const slong rank = nmod_mat_rref(columns);
    _arb_vec_zero(weights, rows->m);
    for (slong i = 0, j = 0; j < rank; i++)
        if (nmod_mat_entry(columns, j, i) != 0) {
            arb_one(weights + order[i]);
            j++;
        }
    nmod_mat_clear(columns);
    return rank == rows->n;
}

arb_ptr eg_basis_inverse_norm(eg_pool *pool, const eg_optimum *optimum, long seed)
{
    if (optimum->cone_rows.implicit != NULL)
        return eg_copy(eg_at(pool, BITS), optimum->inverse_norm, 1);
    arb_ptr norms = eg_vector(pool, BASES), weights = eg_vector(pool, optimum->k);
    gsl_rng *random = eg_random_new(seed);
    ulong prime = UWORD(1) << 30;
    slong *order = flint_malloc((size_t)optimum->k * sizeof *order);
    for (slong kappa = 0; kappa < optimum->k; kappa++)
        order[kappa] = kappa;
    order_by_volume(order, &optimum->cone);
    for (int i = 0; i < BASES; i++) {
        do
            prime = n_nextprime(prime, 1);
        while (!choose_basis(weights, &optimum->cone_rows, order, prime));
        eg_inverse_gram_norm(norms + i, &optimum->cone_rows, weights, BITS + 2 * optimum->n);
        gsl_ran_shuffle(random, order, (size_t)optimum->k, sizeof *order);
    }
    flint_free(order);
    gsl_rng_free(random);
    return eg_sqrt(eg_at(pool, BITS), eg_smallest(eg_at(pool, BITS), norms, BASES));
}
