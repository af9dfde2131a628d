#include "base/decimal.h"
#include "kernel/dense/gram.h"
#include "kernel/dense/spectral.h"
#include "tests/lib/exact.h"

static void check_directions(long seed, long n, slong goal)
{
    exact t;
    exact_init(&t, seed, n, EG_ADAPTIVE);
    ck_assert_int_eq(eg_point_evaluate_rational(&t.point, t.x, goal, NULL), EG_OK);
    ck_assert(arb_contains_fmpq(t.point.f, t.f));
    assert_solves(t.point.d_c, t.b, t.eta, 1, goal - 24);
    assert_solves(t.point.d_af, t.b, t.c, -1, goal - 24);
    ck_assert((t.point.solver.factor_prec < t.point.prec) == (n > 40));
    exact_clear(&t);
}

START_TEST(balls_hold_the_exact_directions)
{
    check_directions(_i, 1 + _i % 9, 30 + 37 * (_i % 20));
}
END_TEST

START_TEST(refined_solves_hold_them_too)
{
    check_directions(_i, 48, 900 + 400 * _i);
}
END_TEST

START_TEST(a_starved_kernel_is_wide_but_never_wrong)
{
    exact t;
    exact_init(&t, _i, 4, (eg_arithmetic){&eg_ball_kernel, 10 + _i});
    const eg_status status = eg_point_evaluate_rational(&t.point, t.x, 1000, NULL);
    ck_assert(status == EG_OK || (status == EG_IMPRECISE && _i < 60));
    for (slong j = 0; status == EG_OK && j < t.n; j++) {
        fmpq_mat_t d;
        fmpq_mat_init(d, t.n, 1);
        fmpq_mat_solve(d, t.b, t.eta);
        ck_assert(arb_contains_fmpq(t.point.d_c + j, d->entries + j));
        fmpq_mat_clear(d);
    }
    exact_clear(&t);
}
END_TEST

START_TEST(the_two_kernels_agree)
{
    exact t;
    exact_init(&t, _i, _i == 0 ? 130 : 1 + _i % 8,
               EG_DOUBLES); /* the first has more than one block */
    eg_point balls;
    eg_point_init(&balls, &t.rows, EG_ADAPTIVE);
    ck_assert_int_eq(eg_point_evaluate_rational(&t.point, t.x, 0, NULL), EG_OK);
    ck_assert_int_eq(eg_point_evaluate_rational(&balls, t.x, 100, NULL), EG_OK);
    eg_pool pool = {0};
    arb_ptr slopes = eg_vector(&pool, 2 * t.m), size = eg_scalar(&pool), gap = eg_scalar(&pool);
    eg_point_slopes(slopes, &t.point, t.point.d_af);
    eg_point_slopes(slopes + t.m, &balls, balls.d_af);
    arb_srcptr pairs[][2] = {
        {t.point.d_c, balls.d_c}, {t.point.d_af, balls.d_af}, {slopes, slopes + t.m}};
    for (int i = 0; i < 3; i++) {
        arb_set(gap, eg_distance(eg_at(&pool, 100), pairs[i][0], pairs[i][1], i < 2 ? t.n : t.m));
        eg_set_norm(size, pairs[i][1], i < 2 ? t.n : t.m, 100);
        ck_assert_double_lt(eg_log10(gap) - eg_log10(size), -5);
    }
    eg_pool_clear(&pool);
    eg_point_clear(&balls);
    exact_clear(&t);
}
END_TEST

/* Sparse and dense rows, with entries from 2 bits to 200, and weights 2^600 apart. */
START_TEST(the_gram_matrix_holds_the_exact_sum)
{
    const slong n = _i % 2 ? 18 : 5, m = 30, prec = 20 + 61 * (_i % 7);
    const slong height = (slong[]){3, 12, 40, 63, 200}[_i % 5];
    gsl_rng *random = eg_random_new(_i);
    eg_problem p;
    eg_problem_init(&p, n, m);
    eg_pool pool = {0};
    fmpq *w = eg_rationals_init(m + 2), *sum = w + m, *term = sum + 1;
    for (slong i = 0; i < m; i++) {
        fmpq_set_si(w + i, eg_random_between(random, 0, 20), 7);
        fmpq_div_2exp(w + i, w + i, (ulong)(_i % 3 * eg_random_between(random, 0, 300)));
        for (slong j = 0; j < n; j++) {
            fmpz *a = fmpq_numref(fmpq_mat_entry(p.a, i, j));
            fmpz_set_si(a, j == i % n || _i % 4 != 0 ? eg_random_nonzero(random, 3) : 0);
            fmpz_mul_2exp(a, a, (ulong)eg_random_between(random, 0, height - 3));
        }
    }
    eg_rows rows;
    eg_rows_init(&rows, &p);
    ck_assert((rows.small.a != NULL) == (n == 18 && height <= 12));
    arb_mat_t gram;
    arb_mat_init(gram, n, n);
    eg_gram(gram, &rows, eg_from_rationals(eg_at(&pool, prec), w, m), prec);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j <= i; j++) {
            fmpq_zero(sum);
            for (slong r = 0; r < m; r++) {
                fmpq_mul(term, fmpq_mat_entry(p.a, r, i), fmpq_mat_entry(p.a, r, j));
                fmpq_addmul(sum, term, w + r);
            }
            ck_assert(arb_contains_fmpq(arb_mat_entry(gram, i, j), sum));
            ck_assert(
                mag_cmp_2exp_si(arb_radref(arb_mat_entry(gram, i, j)), 2 * height + 14 - prec) < 0);
        }
    arb_mat_clear(gram);
    eg_rows_clear(&rows);
    eg_rationals_clear(w, m + 2);
    eg_pool_clear(&pool);
    eg_problem_clear(&p);
    gsl_rng_free(random);
}
END_TEST

/* Exact and inexact vectors, of one size or up to 2^900 apart. A ball's two ends are both tried. */
START_TEST(small_products_hold_the_exact_sum)
{
    const slong n = 17, m = 25, prec = 20 + 47L * (_i % 9), spread = 100L * (_i % 4) * (_i % 4);
    const bool transposed = _i % 2, exact = _i % 3 == 0;
    const slong length = transposed ? m : n, count = transposed ? n : m;
    gsl_rng *random = eg_random_new(_i);
    fmpz_mat_t a;
    fmpz_mat_init(a, m, n);
    for (slong i = 0; i < m * n; i++)
        fmpz_set_si(a->entries + i, eg_random_between(random, -9, 9) * (_i % 5 ? 1 : 1000));
    const eg_small_rows rows = eg_small_rows_of(a, m);
    eg_pool pool = {0};
    arb_ptr v = eg_vector(&pool, length), product = eg_vector(&pool, count), end = eg_scalar(&pool),
            sum = eg_scalar(&pool), usual = eg_scalar(&pool);
    for (slong j = 0; j < length; j++) {
        arb_set_si(v + j, eg_random_between(random, -50, 50));
        arb_div_si(v + j, v + j, 7, prec + (_i % 7 - 3) * 5L);
        arb_mul_2exp_si(v + j, v + j, eg_random_between(random, 0, spread) - 400);
        if (exact)
            mag_zero(arb_radref(v + j));
    }
    const bool done = eg_small_product(product, &rows, transposed, v, prec);
    ck_assert(done || spread > prec);
    for (slong i = 0; i < count && done; i++) {
        const fmpz *row = transposed ? a->entries + i : a->entries + i * n;
        for (slong side = -1; side <= 1; side += 2) {
            arb_zero(sum);
            for (slong j = 0; j < length; j++) {
                const fmpz *entry = row + j * (transposed ? n : 1);
                arf_set_mag(arb_midref(end), arb_radref(v + j));
                arf_mul_si(arb_midref(end), arb_midref(end), side * fmpz_sgn(entry), ARF_PREC_EXACT,
                           ARF_RND_DOWN);
                arf_add(arb_midref(end), arb_midref(end), arb_midref(v + j), ARF_PREC_EXACT,
                        ARF_RND_DOWN);
                arb_addmul_fmpz(sum, end, entry, ARF_PREC_EXACT);
            }
            ck_assert(arb_contains(product + i, sum));
        }
        arb_dot_fmpz(usual, NULL, 0, v, 1, row, transposed ? n : 1, length, prec);
        mag_mul_2exp_si(arb_radref(usual), arb_radref(usual), 2);
        ck_assert(exact || mag_cmp(arb_radref(product + i), arb_radref(usual)) <= 0);
    }
    gsl_matrix_free(rows.a);
    fmpz_mat_clear(a);
    eg_pool_clear(&pool);
    gsl_rng_free(random);
}
END_TEST

/* The rows of a path with both ends tied down give the second difference matrix. With one end
 * 2^600 times as heavy, it is that of one node less, to 600 bits. */
START_TEST(the_norm_of_an_inverse_holds_a_known_eigenvalue)
{
    const slong n = 4 + 9 * (_i / 2), heavy = _i % 2;
    eg_problem p;
    eg_problem_init(&p, n, n + 1);
    eg_pool pool = {0};
    arb_ptr weights = eg_vector(&pool, n + 1), norm = eg_scalar(&pool),
            known = eg_fraction(eg_at(&pool, 200), 1, n + 1 - heavy);
    for (slong i = 0; i <= n; i++) {
        for (slong j = FLINT_MAX(i - 1, 0); j <= FLINT_MIN(i, n - 1); j++)
            fmpq_set_si(fmpq_mat_entry(p.a, i, j), j == i ? 1 : -1, 1);
        arb_one(weights + i);
    }
    arb_mul_2exp_si(weights + n, weights + n, 600 * heavy);
    eg_rows rows;
    eg_rows_init(&rows, &p);
    eg_inverse_gram_norm(norm, &rows, weights, 128);
    arb_cos_pi(known, known, 200);
    arb_sub_ui(known, known, 1, 200);
    arb_mul_si(known, known, -2, 200);
    arb_inv(known, known, 200);
    ck_assert(arb_overlaps(norm, known) && arb_rel_accuracy_bits(norm) > 40);
    eg_rows_clear(&rows);
    eg_problem_clear(&p);
    eg_pool_clear(&pool);
}
END_TEST

/* The second difference matrix has the eigenvalues 2 - 2 cos(j pi / (n + 1)). */
START_TEST(spectral_norms_hold_known_eigenvalues)
{
    const slong n = _i;
    arb_mat_t m;
    arb_mat_init(m, n, n);
    eg_pool pool = {0};
    arb_ptr norm = eg_scalar(&pool), truth = eg_fraction(eg_at(&pool, 200), 1, n + 1);
    arb_mat_one(m); /* one eigenvalue, n times */
    eg_spectral_norm(norm, m, 200);
    ck_assert(arb_contains_si(norm, 1) && arb_rel_accuracy_bits(norm) > 45);
    for (slong i = 0; i < n * n; i++)
        arb_set_si(arb_mat_entry(m, i / n, i % n),
                   i / n == i % n ? 2 : -(labs(i / n - i % n) == 1));
    arb_cos_pi(truth, truth, 200);
    arb_add_ui(truth, truth, 1, 200);
    arb_mul_ui(truth, truth, 2, 200);
    eg_spectral_norm(norm, m, 200);
    ck_assert(arb_overlaps(norm, truth) && arb_rel_accuracy_bits(norm) > 45);
    eg_matrix_norm(norm, m, 200);
    ck_assert(arb_overlaps(norm, truth) && arb_rel_accuracy_bits(norm) > 45);
    eg_pool_clear(&pool);
    arb_mat_clear(m);
}
END_TEST

/* P = V (V'V)^-1 V' for the rows of V that are kept. */
static void projection(fmpq_mat_t p, const exact *t, bool active_only)
{
    fmpq_mat_t v, transposed, b, fit;
    fmpq_mat_init_set(v, t->v);
    fmpq_mat_init(transposed, t->n, t->m);
    fmpq_mat_init(fit, t->n, t->m);
    fmpq_mat_init(b, t->n, t->n);
    for (slong i = 0; i < t->m * t->n; i++)
        if (active_only && !eg_is_active(t->instance, i / t->n))
            fmpq_zero(v->entries + i);
    fmpq_mat_transpose(transposed, v);
    fmpq_mat_mul(b, transposed, v);
    fmpq_mat_solve(fit, b, transposed);
    fmpq_mat_mul(p, v, fit);
    fmpq_mat_clear(v);
    fmpq_mat_clear(transposed);
    fmpq_mat_clear(fit);
    fmpq_mat_clear(b);
}

/* (4.1), (5.8), and the formula through which Lemma 4.4's norm is measured. */
START_TEST(identities_of_the_projection)
{
    exact t;
    exact_init(&t, 3 * _i + 2, 4, EG_ADAPTIVE);
    eg_point_evaluate_rational(&t.point, t.x, 200, NULL);
    fmpq_mat_t p, p_hat;
    fmpq_mat_init(p, t.m, t.m);
    fmpq_mat_init(p_hat, t.m, t.m);
    projection(p, &t, false);
    projection(p_hat, &t, true);
    eg_pool pool = {0};
    arb_ptr weights = eg_vector(&pool, t.m), norms = eg_vector(&pool, 2);
    fmpq *sums = eg_rationals_init(2);
    for (slong i = 0; i < t.m; i++) {
        fmpq_zero(sums + 1);
        for (slong j = 0; j < t.m; j++) {
            fmpq_add(sums, sums, fmpq_mat_entry(p, i, j));
            fmpq_add(sums + 1, sums + 1, fmpq_mat_entry(p_hat, i, j));
        }
        assert_rational(sums + 1, eg_is_active(t.instance, i) ? "1" : "0");
        if (!eg_is_active(t.instance, i))
            arb_sqr(weights + i, t.point.inverse_slacks + i, 200);
    }
    ck_assert(arb_contains_fmpq(t.point.eta_b_eta, sums));
    arb_mat_t difference;
    arb_mat_init(difference, t.m, t.m);
    fmpq_mat_sub(p, p, p_hat);
    arb_mat_set_fmpq_mat(difference, p, 300);
    eg_matrix_norm(norms, difference, 300);
    eg_relative_gram_norm(norms + 1, &t.point.solver, &t.rows, weights, 200);
    arb_sqrt(norms + 1, norms + 1, 200);
    ck_assert(arb_overlaps(norms, norms + 1) && arb_rel_accuracy_bits(norms) > 40 &&
              arb_rel_accuracy_bits(norms + 1) > 40);
    arb_mat_clear(difference);
    eg_rationals_clear(sums, 2);
    eg_pool_clear(&pool);
    fmpq_mat_clear(p);
    fmpq_mat_clear(p_hat);
    exact_clear(&t);
}
END_TEST

START_TEST(a_vertex_is_not_interior)
{
    exact t;
    exact_init(&t, 2, 3, _i ? EG_DOUBLES : EG_ADAPTIVE);
    ck_assert_int_eq(eg_point_evaluate_rational(&t.point, t.instance->certificate.x_star, 64, NULL),
                     EG_NOT_INTERIOR);
    exact_clear(&t);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, balls_hold_the_exact_directions, 0, 120);
    tcase_add_loop_test(tests, refined_solves_hold_them_too, 0, 3);
    tcase_add_loop_test(tests, a_starved_kernel_is_wide_but_never_wrong, 0, 70);
    tcase_add_loop_test(tests, the_two_kernels_agree, 0, 30);
    tcase_add_loop_test(tests, the_gram_matrix_holds_the_exact_sum, 0, 140);
    tcase_add_loop_test(tests, small_products_hold_the_exact_sum, 0, 180);
    tcase_add_loop_test(tests, the_norm_of_an_inverse_holds_a_known_eigenvalue, 0, 10);
    tcase_add_loop_test(tests, spectral_norms_hold_known_eigenvalues, 1, 12);
    tcase_add_loop_test(tests, identities_of_the_projection, 0, 12);
    tcase_add_loop_test(tests, a_vertex_is_not_interior, 0, 2);
}
