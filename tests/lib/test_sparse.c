/* The sparse algebra, against FLINT's dense rationals and against the dense kernel. */
#include "base/random.h"
#include "exact/lifting.h"
#include "formats/lp/load.h"
#include "formats/output.h"
#include "kernel/norms.h"
#include "problem/embedding.h"
#include "problem/tie_break.h"
#include "run/measure.h"
#include "tests/support.h"

/* Some entries are multiples of the first prime, which makes that prime unlucky. */
static eg_system random_system(fmpq_mat_t dense, gsl_rng *random, bool unlucky)
{
    eg_system s = {.variables = eg_random_between(random, 1, 9)};
    fmpq_mat_init(dense, eg_random_between(random, 1, 9), s.variables);
    for (slong i = 0; i < dense->r; i++) {
        eg_constraint *row = eg_system_add(&s);
        row->equality = true;
        for (slong j = 0; j < dense->c; j++) {
            fmpq *entry = fmpq_mat_entry(dense, i, j);
            fmpq_set_si(entry, eg_random_between(random, -2, 2) * eg_random_between(random, 0, 1),
                        eg_random_between(random, 1, 3));
            if (unlucky && eg_random_between(random, 0, 2) == 0)
                fmpq_mul_ui(entry, entry, n_nextprime(UWORD(1) << (FLINT_BITS - 4), 1));
            if (i > 1 && i % 3 == 0)
                fmpq_sub(entry, fmpq_mat_entry(dense, i - 1, j), fmpq_mat_entry(dense, i - 2, j));
            eg_constraint_add(row, j, entry);
        }
    }
    return s;
}

START_TEST(ranks_and_solves_are_exact)
{
    gsl_rng *random = eg_random_new(_i);
    for (int round = 0; round < 300; round++) {
        fmpq_mat_t dense;
        eg_system s = random_system(dense, random, _i % 2);
        eg_factor f;
        eg_factor_init_exactly(&f, eg_system_equalities(&s), _i / 2);
        ck_assert_int_eq(f.rank, fmpq_mat_rref(dense, dense));
        fmpq *d = eg_rationals_init(s.variables + 1);
        for (slong j = 0; j < s.variables; j++)
            fmpq_set_si(d + j, j + 1, 7);
        eg_factor_complete(d, &f, true);
        for (slong i = 0; i < s.count; i++) {
            eg_constraint_dot(d + s.variables, &s.rows[i], d);
            ck_assert(fmpq_is_zero(d + s.variables) && eg_factor_spans(&f, &s.rows[i]));
        }
        eg_constraint *own = eg_system_add(&s); /* a null vector is no combination of the rows */
        eg_constraint_add_dense(own, d, s.variables);
        ck_assert(eg_factor_spans(&f, own) == (f.rank == s.variables));
        eg_rationals_clear(d, s.variables + 1);
        eg_factor_clear(&f);
        eg_system_clear(&s);
        fmpq_mat_clear(dense);
    }
    gsl_rng_free(random);
}
END_TEST

/* Equalities, one of them repeated; ranges; free and boxed variables; a dense column and row. The
 * point with every variable 1 is interior. Only the first `priced` variables have a cost. */
static const char *random_lp(long seed, long variables, long priced)
{
    gsl_rng *random = eg_random_new(seed);
    eg_output text;
    FILE *out = eg_output_open(&text);
    fputs("min\n", out);
    for (long j = 0; j < variables; j++)
        fprintf(out, " + %ld x%ld", eg_random_between(random, 1, 99) * (j < priced), j);
    fputs("\nst\n", out);
    for (long i = 1; i + 2 < variables; i++) {
        const long a = eg_random_nonzero(random, 9), b = eg_random_nonzero(random, 9);
        for (int again = 0; again <= (i == 2); again++)
            fprintf(out, " x0 %+ld x%ld %+ld.5 x%ld %s %.1f\n", a, i, b, i + 1 + i % 2,
                    i % 2 == 0 ? "=" : ">=",
                    1.0 + (double)(a + b) + (b < 0 ? -0.5 : 0.5) - (double)(i % 2));
    }
    for (long j = 0; j < variables; j++)
        fprintf(out, " + x%ld", j);
    fprintf(out, " <= %ld\n -5 <= x2 <= 5\nbounds\n x2 free\n x1 <= 3\nend\n", 2 * variables);
    const char *copy = text_of("%s", eg_output_text(&text));
    eg_output_discard(&text);
    gsl_rng_free(random);
    return copy;
}

static eg_instance *in_form(const char *text, eg_form form, bool tie_break)
{
    eg_instance *instance = NULL;
    eg_error error = {""};
    const eg_status status = eg_instance_parse(
        &instance, text, "lp", (eg_load_options){.tie_break = tie_break, .form = form}, &error);
    ck_assert_msg(status == EG_OK, "%s", error.message);
    ck_assert((instance->problem.space != NULL) == (form == EG_FORM_SPARSE));
    return instance;
}

/* At 2^-depth of the way from x* to the interior point. */
static void assert_enclosure(eg_instance *instance, ulong depth, slong goal)
{
    const slong n = instance->problem.n, m = instance->problem.m;
    fmpq *x = eg_rationals_init(n + m + 1), *slacks = x + n, *term = slacks + m;
    for (slong j = 0; j < n; j++) {
        fmpq_sub(x + j, instance->certificate.interior + j, instance->certificate.x_star + j);
        fmpq_div_2exp(x + j, x + j, depth);
        fmpq_add(x + j, x + j, instance->certificate.x_star + j);
    }
    eg_instance_slacks(slacks, instance, x);
    eg_rows rows;
    eg_point point;
    eg_rows_init(&rows, &instance->problem);
    eg_point_init(&point, &rows, EG_ADAPTIVE);
    ck_assert_int_eq(eg_point_evaluate_rational(&point, x, goal, NULL), EG_OK);
    fmpq_mat_t both;
    fmpq_mat_init(both, n, n + 2);
    for (slong kappa = 0; kappa < m; kappa++) {
        const fmpq *a = eg_point_row(&point, kappa);
        ck_assert(arb_contains_fmpq(point.slacks + kappa, slacks + kappa));
        for (slong i = 0; i < n; i++) {
            fmpq_neg(fmpq_mat_entry(both, i, n + 1), instance->problem.c + i);
            fmpq_div(term, a + i, slacks + kappa);
            fmpq_add(fmpq_mat_entry(both, i, n), fmpq_mat_entry(both, i, n), term);
            fmpq_div(term, term, slacks + kappa);
            for (slong j = 0; j < n; j++)
                fmpq_addmul(fmpq_mat_entry(both, i, j), term, a + j);
        }
    }
    fmpq_mat_rref(both, both);
    for (slong j = 0; j < n; j++)
        ck_assert(arb_contains_fmpq(point.d_c + j, fmpq_mat_entry(both, j, n)) &&
                  arb_contains_fmpq(point.d_af + j, fmpq_mat_entry(both, j, n + 1)));
    ck_assert_int_ge(arb_rel_accuracy_bits(point.c_b_c), goal - 8);
    fmpq_mat_clear(both);
    eg_point_clear(&point);
    eg_rows_clear(&rows);
    eg_rationals_clear(x, n + m + 1);
    eg_instance_free(instance);
}

START_TEST(balls_hold_the_exact_solution)
{
    assert_enclosure(in_form(random_lp(_i, 6 + _i % 9, _i < 30 ? 99 : 2), EG_FORM_SPARSE, _i < 30),
                     50UL * (_i % 5), 20 + 40 * (_i % 7));
}
END_TEST

/* Dense equalities fill more than one supernode. One variable is pinned, and pins another. */
START_TEST(balls_hold_it_through_dense_blocks)
{
    gsl_rng *random = eg_random_new(_i);
    eg_output text;
    fputs("min\n x0 + 2 x1 + 3 x2\nst\n p = 1\n p + q = 3\n", eg_output_open(&text));
    for (int i = 0; i < 56; i++) {
        long total = 2;
        for (int j = 0; j < 60; j++) {
            const long a = eg_random_between(random, j == i, 1);
            fprintf(text.stream, " + %ld x%d", a, j);
            total += a;
        }
        fprintf(text.stream, " + q = %ld\n", total);
    }
    fputs("end\n", text.stream);
    assert_enclosure(in_form(eg_output_text(&text), EG_FORM_SPARSE, true), 60UL * _i, 700);
    eg_output_discard(&text);
    gsl_rng_free(random);
}
END_TEST

/* Numbers of all sizes under their exponent, in each of the ways that products are formed. */
START_TEST(digits_keep_their_precision)
{
    static const slong precisions[] = {50, 170, 400, 590, 640, 1500, 24000};
    enum {
        COUNT = 6,
        EXPONENT = 7
    };
    const eg_fixed format = eg_fixed_format(precisions[_i], COUNT);
    const slong prec = format.digits * format.bits, shift = 5 + 31L * _i;
    ck_assert_int_ge(prec, precisions[_i]);
    gsl_rng *random = eg_random_new(_i);
    eg_pool pool = {0};
    const eg_calc in = {&pool, 3 * prec};
    arb_ptr v = eg_vector(&pool, 2L * COUNT), sum = eg_scalar(&pool);
    eg_digit *numbers = flint_calloc(2UL * COUNT * format.digits, sizeof *numbers);
    eg_digit_sum *products = flint_calloc(format.digits, sizeof *products);
    for (int round = 0; round < 20; round++) {
        for (slong t = 0; t < 2L * COUNT; t++) {
            arb_set(v + t, eg_fraction(in, eg_random_between(random, -99, 99), 7));
            arb_mul_2exp_si(v + t, v + t, -eg_random_between(random, 0, round * prec / 20));
            eg_fixed_set(numbers + t * format.digits, format, arb_midref(v + t), EXPONENT);
        }
        eg_fixed_shift(numbers, format, COUNT, shift);
        eg_fixed_add_products(products, format,
                              &(eg_fixed_pairs){numbers, numbers + COUNT * format.digits,
                                                (const int[]){0, 1, 2, 3, 4, 5}, 1, COUNT});
        eg_fixed_take(arb_midref(sum), format, products, 2L * EXPONENT + shift);
        mag_set_ui_2exp_si(arb_radref(sum), COUNT * (format.digits + 2),
                           2L * EXPONENT + shift - prec);
        ck_assert(arb_contains(sum, eg_dot(in, v, v + COUNT, COUNT)));
    }
    flint_free(numbers);
    flint_free(products);
    eg_pool_clear(&pool);
    gsl_rng_free(random);
}
END_TEST

/* The first is a file whose coefficient three primes divide, and the others have more of them. */
START_TEST(no_prime_hides_a_rank)
{
    fmpz_t product;
    fmpz_init_set_ui(product, 1);
    for (ulong attempt = 0; attempt < 7UL * _i; attempt++)
        fmpz_mul_ui(product, product,
                    n_nextprime((UWORD(1) << (FLINT_BITS - 4)) + 4096 * attempt, 1));
    char *a = fmpz_get_str(NULL, 10, product);
    const char *text = _i == 0 ? file_content(data_path("delicate/three_primes.lp"))
                               : text_of("min\n x + y\nst\n %s x >= 0\n y >= 0\n %s x + y <= 5\n"
                                         "bounds\n x free\n y free\nend\n",
                                         a, a);
    assert_enclosure(in_form(text, EG_FORM_SPARSE, false), 20, 100);
    flint_free(a);
    fmpz_clear(product);
}
END_TEST

START_TEST(estimates_of_norms_are_above_them)
{
    eg_instance *instance = in_form(random_lp(_i, 7 + _i, 99), EG_FORM_SPARSE, true);
    const slong n = instance->problem.n, m = instance->problem.m;
    eg_problem written_out;
    eg_rows implicit, dense;
    eg_problem_init(&written_out, n, m);
    eg_rows_init(&implicit, &instance->problem);
    for (slong kappa = 0; kappa < m; kappa++)
        eg_rationals_set(fmpq_mat_entry(written_out.a, kappa, 0), eg_rows_row(&implicit, kappa), n);
    eg_rows_init(&dense, &written_out);
    eg_pool pool = {0};
    const eg_calc in = {&pool, 200};
    arb_srcptr bounds = eg_row_lengths(in, &implicit), lengths = eg_row_lengths(in, &dense);
    for (slong kappa = 0; kappa < m; kappa++)
        ck_assert(arb_is_finite(bounds + kappa) && !arb_lt(bounds + kappa, lengths + kappa));
    for (int inverse = 0; inverse < 2; inverse++) {
        arb_ptr (*norm)(eg_calc, const eg_rows *) = inverse ? eg_rows_inverse_norm : eg_rows_norm;
        arb_srcptr excess = eg_div(in, norm(in, &implicit), norm(in, &dense));
        ck_assert(arb_gt(excess, eg_whole(in, 1)) && arb_lt(excess, eg_whole(in, 200)));
    }
    eg_pool_clear(&pool);
    eg_rows_clear(&dense);
    eg_rows_clear(&implicit);
    eg_problem_clear(&written_out);
    eg_instance_free(instance);
}
END_TEST

/* Each is verified as it is made. The last LP has an implied equality. */
START_TEST(other_vertices_are_found)
{
    eg_instance *face = in_form(_i < 6 ? random_lp(_i, 8 + _i, 2)
                                       : "min\n x\nst\n x + y + z + w <= 4\n z - w >= 1\n"
                                         " w - z >= -1\nend\n",
                                EG_FORM_SPARSE, false),
                *corner = NULL, *other = NULL;
    ck_assert_int_gt(face->certificate.face_dim, 0);
    ck_assert_int_eq(eg_instance_at_vertex(&corner, face, face->problem.c, NULL), EG_OK);
    const slong n = face->problem.n;
    fmpq_t value;
    fmpq_init(value);
    eg_rationals_dot(value, face->problem.c, corner->certificate.x_star, n);
    ck_assert(fmpq_equal(value, face->problem.value));
    eg_instance_free(face);
    ck_assert_int_eq(eg_instance_at_other_vertex(&other, corner, NULL), EG_OK);
    eg_rationals_dot(value, corner->problem.c, other->certificate.x_star, n);
    ck_assert(fmpq_cmp(value, corner->problem.value) > 0);
    ck_assert(corner->certificate.k >= n && other->certificate.k >= n);
    fmpq_clear(value);
    eg_instance_free(corner);
    eg_instance_free(other);
}
END_TEST

START_TEST(the_two_forms_take_the_same_steps)
{
    const long variables = 8 + 3 * (_i % 6);
    const bool on_a_face = _i >= 6;
    const char *text = random_lp(_i, variables, on_a_face ? 4 : variables), *start = "1";
    for (long j = 1; j < variables; j++)
        start = text_of("%s,1", start);
    const eg_run_options options = {.start = start};
    eg_trace *traces[2];
    for (int sparse = 0; sparse < 2; sparse++) {
        eg_instance *instance = in_form(text, sparse ? EG_FORM_SPARSE : EG_FORM_DENSE, !on_a_face);
        ck_assert((instance->certificate.face_dim > 0) == on_a_face);
        eg_error error = {""};
        const eg_status status =
            _i % 2 == 0 ? eg_trace_run(&traces[sparse], instance, eg_method_find("iri-imai"),
                                       &options, &error)
                        : eg_trace_run_algorithm(
                              &traces[sparse], instance,
                              eg_algorithm_find(_i % 6 == 3 ? "mty" : "mehrotra-adaptive"),
                              &options, &error);
        ck_assert_msg(status == EG_OK, "%s", error.message);
        eg_instance_free(instance);
    }
    ck_assert_int_eq(eg_trace_length(traces[0]), eg_trace_length(traces[1]));
    ck_assert_int_eq(eg_trace_convergence(traces[1]).kind, EG_CONVERGENCE_QUADRATIC);
    for (long step = 0; step < eg_trace_length(traces[0]); step++) {
        eg_pool pool = {0};
        arb_srcptr miss =
            eg_largest_deviation(eg_at(&pool, 200), eg_trace_distance(traces[0], step),
                                 eg_trace_distance(traces[1], step), 1);
        ck_assert(arb_is_finite(miss) && arf_cmpabs_2exp_si(arb_midref(miss), -80) < 0);
        eg_pool_clear(&pool);
    }
    eg_trace_free(traces[0]);
    eg_trace_free(traces[1]);
}
END_TEST

/* Its z* does not depend on the coordinates, which the two forms choose differently. */
START_TEST(the_two_forms_see_the_same_face)
{
    const long variables = 8 + 2 * _i;
    const char *text =
        _i == 0 ? "min\n x + y\nst\n x + y + z - w = 1\nend\n" : random_lp(_i, variables, 3);
    eg_pool pool = {0};
    arb_ptr z = eg_vector(&pool, 2 * variables);
    for (int sparse = 0; sparse < 2; sparse++) {
        eg_instance *instance = in_form(text, sparse ? EG_FORM_SPARSE : EG_FORM_DENSE, false);
        ck_assert_int_gt(instance->certificate.face_dim, 0);
        ck_assert_int_eq(eg_instance_z_star(z + sparse * variables, instance, 200, NULL), EG_OK);
        eg_trace *trace =
            NULL; /* from the start that is found for it; the first face is unbounded */
        ck_assert_int_eq(eg_trace_run(&trace, instance, eg_method_find("iri-imai"), NULL, NULL),
                         _i == 0 ? EG_NOT_APPLICABLE : EG_OK);
        ck_assert(_i == 0 || eg_trace_convergence(trace).kind == EG_CONVERGENCE_QUADRATIC);
        eg_trace_free(trace);
        eg_instance_free(instance);
    }
    for (long v = 0; v < variables; v++)
        ck_assert(arb_overlaps(z + v, z + variables + v) &&
                  mag_cmp_2exp_si(arb_radref(z + variables + v), -180) < 0);
    eg_pool_clear(&pool);
}
END_TEST

/* Doubles take every vertex of this chain for optimal, and the true one is far from their first. */
START_TEST(a_basis_is_refined_past_doubles)
{
    eg_output text;
    FILE *out = eg_output_open(&text);
    fputs("max\n", out);
    for (int j = 0; j < 300; j++)
        fprintf(out, " + 1.%0*d x%d + y%d", 20 + j % 50, 1, j, j);
    fputs("\nst\n", out);
    for (int j = 0; j < 300; j++)
        fprintf(out, " x%d + y%d <= 1\n", j, j);
    fputs("end\n", out);
    eg_instance *instance = in_form(eg_output_text(&text), EG_FORM_SPARSE, true);
    ck_assert(!instance->tie_broken);
    for (int j = 0; j < 600; j++)
        assert_rational(instance->sparse->x_star + j, j % 2 ? "0" : "1");
    eg_instance_free(instance);
    eg_output_discard(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, ranks_and_solves_are_exact, 0, 4);
    tcase_add_loop_test(tests, balls_hold_the_exact_solution, 0, 40);
    tcase_add_loop_test(tests, balls_hold_it_through_dense_blocks, 0, 3);
    tcase_add_loop_test(tests, digits_keep_their_precision, 0, 7);
    tcase_add_loop_test(tests, no_prime_hides_a_rank, 0, 3);
    tcase_add_loop_test(tests, estimates_of_norms_are_above_them, 0, 6);
    tcase_add_loop_test(tests, other_vertices_are_found, 0, 7);
    tcase_add_loop_test(tests, the_two_forms_take_the_same_steps, 0, 10);
    tcase_add_loop_test(tests, the_two_forms_see_the_same_face, 0, 5);
    tcase_add_test(tests, a_basis_is_refined_past_doubles);
}
