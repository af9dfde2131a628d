/* The auditor on traces of methods whose order is known. It prints truth against outcome. */
#include "audit/audit.h"
#include "base/decimal.h"
#include "exact/simplex.h"
#include "formats/output.h"
#include "geometry/nearest.h"
#include "geometry/rays.h"
#include "methods/methods.h"
#include "run/measure.h"
#include "tests/support.h"
#include <math.h>

/* The fraction max(0.99, 1 - f^power), which gives the order 1 + power. */
static eg_status adaptive(arb_t t, const eg_point *point, arb_srcptr d, const void *power)
{
    eg_pool pool = {0};
    arb_ptr rest = eg_rational(eg_at(&pool, point->prec), power);
    arb_pow(rest, point->f, rest, point->prec);
    arb_min(rest, rest, eg_fraction(eg_at(&pool, point->prec), 1, 100), point->prec);
    const eg_status status = eg_step_to_boundary(t, point, d);
    arb_submul(t, t, rest, point->prec);
    eg_pool_clear(&pool);
    return status;
}

static const struct {
    eg_convergence_kind truth;
    const char *direction;
    eg_status (*step)(arb_t, const eg_point *, arb_srcptr, const void *);
    fmpq setting;
} methods[] = {
    {EG_CONVERGENCE_LINEAR, "iri-imai", eg_rule_fraction, {9, 10}},
    {EG_CONVERGENCE_LINEAR, "iri-imai", eg_rule_fraction, {99, 100}},
    {EG_CONVERGENCE_LINEAR, "iri-imai", eg_rule_fraction, {1999, 2000}},
    {EG_CONVERGENCE_LINEAR, "iri-imai", eg_rule_fraction, {19999, 20000}},
    {EG_CONVERGENCE_LINEAR, "affine", eg_rule_fraction, {19, 20}},
    {EG_CONVERGENCE_LINEAR, "yamashita", eg_rule_exact, {0, 1}},
    {EG_CONVERGENCE_SUPERLINEAR, "iri-imai", adaptive, {1, 2}},
    {EG_CONVERGENCE_QUADRATIC, "iri-imai", adaptive, {1, 1}},
    {EG_CONVERGENCE_QUADRATIC, "iri-imai", eg_rule_exact, {0, 1}},
    {EG_CONVERGENCE_QUADRATIC, "centering", NULL, {0, 1}},
};

enum {
    FORMS = 4
};

/* The last is a solver in doubles that stops at a tolerance of 1e-9. */
static const struct {
    const char *name;
    slong digits, depth;
} forms[FORMS] = {
    {"17", 17, 20}, {"30", 30, 33}, {"100", 100, 103}, {"17, stopped at 1e-9", 17, 9}};

typedef struct {
    eg_output texts[FORMS];
    bool ended[FORMS];
    slong n;
} writer;

static void write_row(void *context, const eg_row *row)
{
    writer *w = context;
    for (int form = 0; form < FORMS; form++) {
        for (slong j = 0; j < w->n && !w->ended[form]; j++) {
            char *text = eg_decimal_string(row->x + j, forms[form].digits);
            if (forms[form].digits == 17)
                fprintf(w->texts[form].stream, "%.17g",
                        arf_get_d(arb_midref(row->x + j), ARF_RND_NEAR));
            else
                fputs(text, w->texts[form].stream);
            fputc(j + 1 < w->n ? ',' : '\n', w->texts[form].stream);
            flint_free(text);
        }
        w->ended[form] |= eg_log10(row->values + EG_DISTANCE) < (double)-forms[form].depth;
    }
}

static long counts[EG_CONVERGENCE_QUADRATIC + 1][FORMS][EG_CONVERGENCE_QUADRATIC + 1];

static void judge(const eg_instance *instance, long index, int form, const char *text)
{
    eg_iterates iterates;
    eg_audit audit;
    ck_assert_int_eq(eg_iterates_parse(&iterates, text,
                                       &(eg_iterates_request){.file = "trace",
                                                              .names = instance->file.names,
                                                              .variables = instance->file.count},
                                       NULL),
                     EG_OK);
    ck_assert_int_eq(eg_audit_init(&audit, instance, &iterates, NULL, NULL), EG_OK);
    const eg_convergence_kind truth = methods[index].truth, seen = audit.estimate.figures.kind;
    counts[truth][form][seen]++;
    const bool hedged =
        truth == EG_CONVERGENCE_QUADRATIC && seen == EG_CONVERGENCE_SUPERLINEAR &&
        eg_convergence_verdict(&audit.estimate.figures, truth) == EG_VERDICT_UNDECIDED;
    const bool sure = truth == EG_CONVERGENCE_QUADRATIC && forms[form].digits == 100;
    if (seen != truth && (sure || (seen != EG_CONVERGENCE_UNDECIDED && !hedged))) {
        printf("method %ld on %s, %s digits: %s by %s; gains", index, instance->name,
               forms[form].name, eg_convergence_name(seen), audit.estimate.rule);
        for (long i = FLINT_MAX(1, audit.estimate.extent.good - 8); i < audit.estimate.extent.good;
             i++)
            printf(" %.2f", audit.sequence.rows[i - 1].error - audit.sequence.rows[i].error);
        printf(" (%.2f)\n", audit.estimate.extent.bound);
        counts[0][0][0]++;
    }
    ck_assert(strlen(audit.estimate.reason.message) > 30);
    eg_audit_clear(&audit);
    eg_iterates_clear(&iterates);
}

static void try_instance(long seed)
{
    const eg_family families[] = {EG_FAMILY_RANDOM, EG_FAMILY_APEX, EG_FAMILY_REDUNDANT,
                                  EG_FAMILY_RANDOM};
    const long n = 3 + seed % 5, k = n + seed % 7;
    eg_instance *instance = generated(families[seed % 4], n, k + 3 + seed % 11, k, seed);
    for (long i = 0; i < EG_COUNT(methods); i++) {
        eg_method method = *eg_method_find(methods[i].direction);
        method.step = methods[i].step != NULL ? methods[i].step : method.step;
        method.settings = &methods[i].setting;
        writer w = {.n = n};
        for (int form = 0; form < FORMS; form++)
            eg_output_open(&w.texts[form]);
        const bool far = methods[i].step != NULL && seed % 3 != 0;
        const eg_run_settings settings = {.arithmetic = EG_ADAPTIVE,
                                          .digits = 20,
                                          .depth = 103,
                                          .steps = 300,
                                          .start = far ? instance->certificate.interior : NULL,
                                          .seed = seed,
                                          .visit = write_row,
                                          .context = &w};
        ck_assert_int_eq(eg_measure_run(instance, &method, &settings, NULL), EG_OK);
        for (int form = 0; form < FORMS; form++) {
            judge(instance, i, form, eg_output_text(&w.texts[form]));
            eg_output_discard(&w.texts[form]);
        }
    }
    eg_instance_free(instance);
}

START_TEST(no_trace_is_misjudged)
{
    const char *seeds = getenv("ENDGAME_SEEDS");
    for (long seed = 1; seed <= (seeds != NULL ? strtol(seeds, NULL, 10) : 12); seed++)
        try_instance(seed);
    long all[EG_CONVERGENCE_QUADRATIC + 1] = {0}, found[EG_CONVERGENCE_QUADRATIC + 1] = {0};
    puts("| truth | digits | undecided | none | linear | superlinear | quadratic |");
    for (int truth = EG_CONVERGENCE_LINEAR; truth <= EG_CONVERGENCE_QUADRATIC; truth++)
        for (int form = 0; form < FORMS; form++) {
            printf("| %s | %s |", eg_convergence_name(truth), forms[form].name);
            for (int seen = 0; seen <= EG_CONVERGENCE_QUADRATIC; seen++) {
                printf(" %ld |", counts[truth][form][seen]);
                all[truth] += counts[truth][form][seen];
                found[truth] += seen >= FLINT_MIN(truth, EG_CONVERGENCE_SUPERLINEAR)
                                    ? counts[truth][form][seen]
                                    : 0;
            }
            putchar('\n');
        }
    fflush(stdout);
    ck_assert_int_eq(counts[0][0][0], 0);
    ck_assert_int_ge(100 * found[EG_CONVERGENCE_LINEAR], 60 * all[EG_CONVERGENCE_LINEAR]);
    ck_assert_int_ge(100 * found[EG_CONVERGENCE_QUADRATIC], 80 * all[EG_CONVERGENCE_QUADRATIC]);
}
END_TEST

static const struct {
    const char *rule;
    eg_convergence_kind kind;
    long cycle;
    double gains[16]; /* a gain of 99 lands on the noise, at 1e-16 */
} shapes[] = {
    {"too-few", EG_CONVERGENCE_UNDECIDED, 1, {3}},
    {"speeding-up", EG_CONVERGENCE_UNDECIDED, 1, {1.0, 2.0, 4.3}},
    {"speeding-up", EG_CONVERGENCE_UNDECIDED, 1, {2, 2, 2, 99}},
    {"speeding-up", EG_CONVERGENCE_UNDECIDED, 1, {0.3, 0.5, 0.4, 9}},
    {"level", EG_CONVERGENCE_LINEAR, 1, {1.7, 2.0, 2.0}},
    {"level",
     EG_CONVERGENCE_LINEAR,
     1,
     {0.14, 0.2, 0.3, 0.2, 0.6, 0.4, 0.4, 0.5, 0.4, 0.65, 0.7, 1, 1, 1}},
    {"level", EG_CONVERGENCE_LINEAR, 1, {1, 2, 4, 8, 8, 8}},
    {"level", EG_CONVERGENCE_LINEAR, 1, {1, 2, 2, 2, 2, 0.3, -3, -4, 0.1, -9}},
    {"past-cap", EG_CONVERGENCE_SUPERLINEAR, 1, {2.0, 2.1, 4.2, 99}},
    {"past-cap", EG_CONVERGENCE_QUADRATIC, 1, {2, 4, 8, 16}},
    {"past-cap",
     EG_CONVERGENCE_QUADRATIC,
     1,
     {2.3, 3.6, 8.2, 18.7, 2.1, 6, 13.3, 28, 1.7, 5.9, 14.5}},
    {"past-cap", EG_CONVERGENCE_SUPERLINEAR, 1, {4, 6, 9, 13, 20, 2, 30, 45}},
    {"cycles", EG_CONVERGENCE_QUADRATIC, 2, {0.3, 2, 0.3, 4.3, 0.3, 8.9, 0.3, 18.1, 0.3}},
    {"cycles", EG_CONVERGENCE_QUADRATIC, 2, {1, 1, 2, 2, 4, 4, 8, 8, 16, 16}},
    {"cycles",
     EG_CONVERGENCE_QUADRATIC,
     3,
     {3, -1, 0.5, 5.5, -1, 0.5, 10.5, -1, 0.5, 20.5, -1, 0.5, 40.5}},
    {"cycles", EG_CONVERGENCE_SUPERLINEAR, 2, {0.3, 4.7, 0.3, 6.2, 8.45, 0.3, 10.7, 0.3, 14}},
    {"steady", EG_CONVERGENCE_LINEAR, 1, {2, -0.5, 2, -0.5, 2, -0.5, 2, -0.5, 2, -0.5, 2}},
    {"uneven", EG_CONVERGENCE_UNDECIDED, 1, {1, 3, 0.5, 2}},
    /* These end where the arithmetic's 100 digits do. */
    {"steady", EG_CONVERGENCE_LINEAR, 1, {14, 14, 14, 14, 14, 14, 3, 2, 2, 2, 3, 5.5, 2.3}},
    {"past-cap", EG_CONVERGENCE_QUADRATIC, 1, {7.5, 1.9, 3.8, 7.7, 15.3, 30.7, 28.5}},
    {"uneven", EG_CONVERGENCE_UNDECIDED, 1, {3, 2, 4, 7.9, 15.9, 31.8, 34.5}},
    {"level",
     EG_CONVERGENCE_LINEAR,
     1,
     {9, 9, 9, 9, 9, 9, 9, 0.3, 0.2, 0.15, 0.12, 0.1, 0.09, 0.08, 0.07, 0.06}},
    {"stalled", EG_CONVERGENCE_NONE, 1, {0.2, 0.01, 1e-12, 1e-20}},
};

START_TEST(each_rule_has_its_shape)
{
    eg_observation rows[17] = {{0, -INFINITY, NAN, NAN}};
    long count = 1;
    for (; count < 17 && shapes[_i].gains[count - 1] != 0; count++) {
        const double gain = shapes[_i].gains[count - 1];
        rows[count] = gain == 99
                          ? (eg_observation){-INFINITY, -16, NAN, NAN}
                          : (eg_observation){rows[count - 1].error - gain, -INFINITY, NAN, NAN};
    }
    const eg_estimate seen =
        eg_convergence_estimate(&(eg_sequence){.digits = 100, .rows = rows, .count = count});
    ck_assert_str_eq(seen.rule, shapes[_i].rule);
    ck_assert_int_eq(seen.figures.kind, shapes[_i].kind);
    ck_assert_int_eq(seen.cycle, shapes[_i].cycle);
}
END_TEST

/* No point of the polyhedron may make an acute angle with the residual: here, none of its vertices.
 */
START_TEST(the_nearest_point_is_nearest)
{
    eg_instance *instance =
        generated(_i % 2 ? EG_FAMILY_RANDOM : EG_FAMILY_REDUNDANT, 2 + _i % 6, 14, 7, _i);
    const slong n = instance->problem.n;
    eg_system system = eg_system_of(&instance->problem);
    for (slong i = 0; i < _i / 6 % 3 && i + 1 < n; i++) { /* a plane, and then a fixed variable */
        eg_constraint *row = eg_system_add(&system);
        for (slong j = 0; j < (i == 0 ? n : 1); j++)
            eg_constraint_add_si(row, j, j + 1);
        eg_constraint_dot(row->rhs, row, instance->certificate.interior);
        row->equality = true;
    }
    const slong count = system.count;
    eg_polyhedron p;
    eg_polyhedron_init(&p, &system, instance->certificate.interior);
    eg_pool pool = {0};
    arb_ptr point = eg_random_vector(&pool, n, _i), rest = eg_vector(&pool, n),
            value = eg_scalar(&pool);
    _arb_vec_scalar_mul(point, point, n, eg_whole(eg_at(&pool, 64), 30), 256);
    for (long before = 0; before < _i % 5;
         before++) { /* the search starts from these points' walls */
        _arb_vec_scalar_addmul(rest, eg_random_vector(&pool, n, 100L * _i + before), n,
                               eg_whole(eg_at(&pool, 64), 30), 256);
        eg_polyhedron_reduce(rest, &p, 200);
    }
    _arb_vec_set(rest, point, n);
    eg_polyhedron_reduce(rest, &p, 200);
    fmpq *cost = eg_rationals_init(n), *near = eg_rationals_init(n + 1), *x = eg_rationals_init(n),
         *y = eg_rationals_init(system.count);
    for (slong j = 0; j < n; j++) {
        arb_sub(value, point + j, rest + j, 256);
        arf_get_fmpq(near + j, arb_midref(value));
        fmpq_add(near + j, near + j, instance->certificate.interior + j);
        arf_get_fmpq(cost + j, arb_midref(rest + j));
        fmpq_neg(cost + j, cost + j);
    }
    for (slong i = 0; i < system.count; i++) {
        eg_constraint_slack(near + n, &system.rows[i], near);
        ck_assert(fmpq_get_d(near + n) > -1e-50);
        ck_assert(!system.rows[i].equality || fmpq_get_d(near + n) < 1e-50);
    }
    for (slong j = 0; j < n; j++) /* a box, so that rounding opens no ray */
        for (int side = -1; side <= 1; side += 2) {
            eg_constraint *row = eg_system_add(&system);
            eg_constraint_add_si(row, j, side);
            fmpq_set_si(row->rhs, -1000, 1);
        }
    eg_rationals_clear(y, count);
    y = eg_rationals_init(system.count);
    ck_assert_int_eq(eg_simplex(x, y, &system, cost, &(eg_simplex_options){0}), EG_OK);
    for (slong j = 0; j < n; j++)
        fmpq_sub(x + j, x + j, near + j);
    eg_rationals_dot(near + n, x, cost, n);
    ck_assert(fmpq_get_d(near + n) > -1e-50);
    eg_rationals_clear(cost, n);
    eg_rationals_clear(near, n + 1);
    eg_rationals_clear(x, n);
    eg_rationals_clear(y, system.count);
    eg_pool_clear(&pool);
    eg_polyhedron_clear(&p);
    eg_system_clear(&system);
    eg_instance_free(instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_rule_has_its_shape, 0, EG_COUNT(shapes));
    tcase_add_loop_test(tests, the_nearest_point_is_nearest, 0, 72);
    tcase_add_test(tests, no_trace_is_misjudged);
}
