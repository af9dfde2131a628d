/* What a run prints does not depend on how it was computed. ENDGAME_TINY_LPS sets how many random
 * LPs are tried. */
#include "base/decimal.h"
#include "base/random.h"
#include "formats/lp/load.h"
#include "geometry/rays.h"
#include "run/measure.h"
#include "run/run.h"
#include "sequence/convergence.h"
#include "tests/support.h"

/* Small whole numbers make ties and faces common. Any variable may be free. */
static const char *tiny_lp(long seed)
{
    gsl_rng *random = eg_random_new(seed);
    const long n = eg_random_between(random, 2, 4), rows = eg_random_between(random, 2, 5);
    const char *text = "Maximize\n";
    for (long i = 0; i <= rows; i++) {
        for (long j = 0; j < n; j++)
            text = text_of("%s %+ld x%ld", text, eg_random_between(random, -2, 3), j);
        text = i == 0 ? text_of("%s\nSubject To\n", text)
                      : text_of("%s %s %ld\n", text, eg_random_between(random, 0, 9) ? "<=" : "=",
                                eg_random_between(random, 0, 5));
    }
    text = text_of("%sBounds\n", text);
    for (long j = 0; j < n; j++)
        if (eg_random_between(random, 0, 3) == 0)
            text = text_of("%s x%ld free\n", text, j);
    gsl_rng_free(random);
    return text_of("%sEnd\n", text);
}

enum {
    STEPS = 40
};

typedef struct {
    arb_ptr values[STEPS + 1];
    long count;
    bool warned;
    eg_status status;
    eg_convergence_kind kind;
    eg_pool pool;
} record;

static void visit(void *context, const eg_row *row)
{
    record *r = context;
    r->values[r->count++] = eg_copy(eg_at(&r->pool, 0), row->values, EG_COLUMN_COUNT);
}

static void warn(void *context, const char *text)
{
    ((record *)context)->warned |= strstr(text, "magnifies rounding") != NULL;
}

static void run(record *r, const eg_instance *instance, const char *name, const fmpq *start,
                slong digits, slong depth)
{
    eg_sequence sequence = {0};
    *r = (record){0};
    r->status =
        eg_measure_run(instance, eg_method_find(name),
                       &(eg_run_settings){.arithmetic = EG_ADAPTIVE,
                                          .digits = digits,
                                          .depth = depth,
                                          .steps = STEPS,
                                          .start = start,
                                          .seed = 1,
                                          .visit = visit,
                                          .context = r,
                                          .listener = &(eg_listener){.warning = warn, .context = r},
                                          .sequence = &sequence,
                                          .algorithm = eg_algorithm_find(name)},
                       NULL);
    r->kind = eg_convergence_estimate(&sequence).figures.kind;
    eg_sequence_clear(&sequence);
}

/* Up to the 30 digits of the coarser run, each ball must meet its twin. */
static void assert_same_digits(const record *a, const record *b, const char *where)
{
    for (long step = 0; step < FLINT_MIN(a->count, b->count) && !a->warned && !b->warned; step++)
        for (int column = 0; column < EG_COLUMN_COUNT; column++) {
            eg_pool pool = {0};
            const eg_calc in = {&pool, 200};
            arb_ptr u = eg_copy(in, a->values[step] + column, 1), v = b->values[step] + column;
            arb_add_error(u, eg_mul(in, u, eg_power_of_ten(in, -30)));
            ck_assert_msg(arb_overlaps(u, v), "step %ld, column %d: %s and %s for %s", step, column,
                          eg_decimal_string(u, 30), eg_decimal_string(v, 30), where);
            eg_pool_clear(&pool);
        }
}

static const struct {
    const char *name;
    bool fast;
} methods[] = {{"centering", true}, {"iri-imai", true},          {"mehrotra-adaptive", true},
               {"mty", true},       {"tsuchiya-monteiro", true}, {"affine", false},
               {"mehrotra", false}, {"yamashita", false}};

/* The next seed with an optimum that methods can approach. */
static const char *solvable_lp(eg_instance **dense, long index)
{
    for (long seed = 1000 * index;; seed++) {
        const char *text = tiny_lp(seed);
        if (eg_instance_parse(dense, text, "tiny", (eg_load_options){0}, NULL) == EG_OK &&
            eg_instance_assume(*dense, EG_AT_A_VERTEX | EG_HAS_OBJECTIVE, NULL) == EG_OK)
            return text;
        eg_instance_free(*dense);
    }
}

START_TEST(digits_depth_and_algebra_change_nothing)
{
    eg_instance *dense = NULL, *sparse = NULL;
    const char *text = solvable_lp(&dense, _i);
    ck_assert_int_eq(
        eg_instance_parse(&sparse, text, "tiny", (eg_load_options){.form = EG_FORM_SPARSE}, NULL),
        EG_OK);
    fmpq *start = eg_rationals_init(sparse->problem.n);
    ck_assert_int_eq(eg_usual_start(start, sparse, dense, 1, NULL), EG_OK);
    for (int i = 0; i < EG_COUNT(methods); i++) {
        record a, b;
        run(&a, dense, methods[i].name, NULL, 30, 300);
        run(&b, i == _i % EG_COUNT(methods) ? sparse : dense, methods[i].name,
            i == _i % EG_COUNT(methods) ? start : NULL, 60, 150);
        const char *where = text_of("%s on\n%s", methods[i].name, text);
        assert_same_digits(&a, &b, where);
        ck_assert_msg(a.kind == b.kind || a.kind == EG_CONVERGENCE_UNDECIDED ||
                          b.kind == EG_CONVERGENCE_UNDECIDED,
                      "two orders for %s", where);
        ck_assert_msg(!a.warned && !b.warned, "a warning of %s", where);
        for (const record *r = &a; r != NULL; r = r == &a ? &b : NULL)
            ck_assert_msg(r->kind == EG_CONVERGENCE_UNDECIDED || r->status != EG_OK ||
                              (methods[i].fast ? r->kind > EG_CONVERGENCE_LINEAR
                                               : r->kind == EG_CONVERGENCE_LINEAR),
                          "%s for %s", eg_convergence_name(r->kind), where);
        if (getenv("ENDGAME_TINY_LPS") != NULL)
            printf("%s %s %s %s\n", methods[i].name,
                   dense->certificate.face_dim > 0 ? "face" : "vertex",
                   a.status == EG_OK ? eg_convergence_name(a.kind) : "ended",
                   b.status == EG_OK ? eg_convergence_name(b.kind) : "ended");
        eg_pool_clear(&a.pool);
        eg_pool_clear(&b.pool);
    }
    fflush(stdout);
    eg_rationals_clear(start, sparse->problem.n);
    eg_instance_free(dense);
    eg_instance_free(sparse);
}
END_TEST

static const char *cell(outcome result, size_t step, const char *column)
{
    assert_status(result, 0);
    return eg_json_get_text(json_array_get(json_object_get(parse_json(result.out), "rows"), step),
                            column);
}

static eg_status borrowed(const eg_move *move, void *state, const eg_point *point)
{
    return eg_mty_algorithm.propose(move, state, point);
}

/* Release bf40ed8 gave these digits too, when it was asked for 600. */
START_TEST(mty_stays_quadratic_on_an_edge)
{
    const char *path = data_path("delicate/edge.lp"), *digits[] = {"30", "110", "300"};
    for (int i = 0; i < 3; i++)
        ck_assert(agree(cell(ENDGAME("run", path, "--method", "mty", "--depth", "1000", "--digits",
                                     digits[i], "--json"),
                             13, "distance"),
                        "2.212745e-716", 6));
    assert_has(ENDGAME("compare", path, "--method", "mty").out, "quadratic");

    eg_algorithm users = eg_mty_algorithm;
    users.propose = borrowed;
    eg_instance *instance = NULL;
    eg_trace *trace = NULL;
    ck_assert_int_eq(eg_instance_read(&instance, path, 0, NULL), EG_OK);
    ck_assert_int_eq(
        eg_trace_run_algorithm(&trace, instance, &users, &(eg_run_options){1000, .seed = 1}, NULL),
        EG_OK);
    char *distance = eg_decimal_string(eg_trace_distance(trace, 13), 20);
    ck_assert(agree(distance, "2.212745e-716", 6));
    flint_free(distance);
    assert_lacks(eg_trace_reason(trace), "rounding");
    eg_trace_free(trace);
    eg_instance_free(instance);
}
END_TEST

/* Long steps are chaotic here. 500 of them can be followed, and 9000 cannot. */
START_TEST(chaos_is_followed_or_named)
{
    outcome results[3];
    for (int i = 0; i < 3; i++)
        results[i] = ENDGAME("run", "--n", "4", "--m", "12", "--k", "8", "--method", "affine",
                             "--fraction", "0.95", "--steps", i < 2 ? "500" : "9000", "--digits",
                             i == 1 ? "90" : "30", "--json");
    ck_assert(agree(cell(results[0], 500, "distance"), cell(results[1], 500, "distance"), 28));
    assert_lacks(results[0].err, "rounding");
    assert_has(results[2].err, "magnifies rounding so much that from step");
}
END_TEST

/* The face is x = 0, 0 <= y <= 10, so (1, -5) is the root of 26 away, however faint the wall. */
START_TEST(a_faint_wall_still_bounds_the_face)
{
    const char *path = scratch_file(
        "wall.lp",
        text_of("Minimize x\nSubject To\n x + 1e-%d y >= 0\nBounds\n -10 <= y <= 10\nEnd\n",
                (int[]){5, 40, 80, 400}[_i]));
    const outcome result =
        ENDGAME("run", path, "--method", "affine", "--start", "1,-5", "--steps", "1", "--json");
    ck_assert(agree(cell(result, 0, "distance"),
                    "5.0990195135927848300282241090227819895637709460996", 48));
    const char *trace = "x,y\n";
    for (int i = 0; i < 5; i++)
        trace = text_of("%s1.2345678901234e-%d,-5.0\n", trace, i);
    const char *out = ENDGAME("audit", path, scratch_file("wall.csv", trace), "--json").out;
    ck_assert(agree(cell((outcome){0, out, ""}, 4, "distance"), "5", 8));
}
END_TEST

/* Debian keeps each build of OpenBLAS in a folder of its own. */
START_TEST(every_build_of_openblas_gives_the_same)
{
    const char *build = (const char *[]){"serial", "openmp"}[_i];
    const char *found = run_program((const char *[]){"find", "/usr/lib", "-maxdepth", "2", "-name",
                                                     text_of("openblas-%s", build), NULL},
                                    NULL)
                            .out;
    const char *argv[] = {
        getenv("ENDGAME"), "check",           "--n",    "32", "--m", "100", "--k", "50",
        "--claim",         "4.1,4.4,5.1,7.3", "--json", "-j", "1",   NULL};
    const outcome alone = run_program(argv, NULL);
    assert_status(alone, 0);
    setenv("LD_LIBRARY_PATH", text_of("%.*s", (int)strcspn(found, "\n"), found), 1);
    assert_has(run_program((const char *[]){"ldd", argv[0], NULL}, NULL).out,
               text_of("openblas-%s", build));
    argv[12] = "4";
    ck_assert(strcmp(run_program(argv, NULL).out, alone.out) == 0);
#ifndef __SANITIZE_ADDRESS__
    unsetenv("OPENBLAS_NUM_THREADS");
    assert_status(run_program((const char *[]){"prlimit", "--as=512000000", argv[0], "check",
                                               data_path("pyramid.lp"), "--claim", "4.1", NULL},
                              NULL),
                  0);
#endif
}
END_TEST

/* With two rows, affine scaling lowers each slack in proportion to its square. */
START_TEST(a_turn_keeps_its_bits_in_a_thin_cone)
{
    const char *text = "min\n x\nst\n 1.000000000000000000000000000001 x - y >= 0\n y - x >= 0\n"
                       "bounds\n x free\n y free\nend\n";
    const eg_load_options options = {.form = _i ? EG_FORM_SPARSE : EG_FORM_DENSE};
    eg_instance *instance = NULL;
    ck_assert_int_eq(eg_instance_parse(&instance, text, "thin", options, NULL), EG_OK);
    ck_assert((instance->problem.space != NULL) == (options.form == EG_FORM_SPARSE));
    eg_optimum optimum;
    ck_assert_int_eq(eg_optimum_init(&optimum, instance, NULL, NULL), EG_OK);
    eg_pool pool = {0};
    arb_ptr start = eg_vector(&pool, 2);
    ck_assert_int_eq(eg_ray_direction(start, &optimum, EG_RAY_RANDOM, 1, NULL), EG_OK);
    const eg_method method = eg_method_with(&eg_affine_long_step, &(fmpq){2, 5});
    eg_run run;
    eg_run_init(&run, &optimum.rows, instance->certificate.x_star, &method,
                (eg_run_precision){.arithmetic = EG_ADAPTIVE, .bits = 56}, start);
    for (int step = 0; step < 40; step++) {
        ck_assert_int_eq(eg_run_ahead(&run, step > 0, NULL), EG_OK);
        const double a = arf_get_d(arb_midref(run.point.slacks), ARF_RND_NEAR),
                     b = arf_get_d(arb_midref(run.point.slacks + 1), ARF_RND_NEAR),
                     most = fmax(a, b), shrink = (a + b) / (a + b - 0.4 * (a * a + b * b) / most),
                     truth = fmax(1 - 0.6 * shrink, shrink * (1 - 0.4 * fmin(a, b) / most) - 1);
        arb_srcptr turn = eg_run_turn(&pool, &run, &optimum);
        ck_assert_double_eq_tol(arf_get_d(arb_midref(turn), ARF_RND_NEAR), truth, 1e-14);
        ck_assert_double_lt(mag_get_d(arb_radref(turn)), 1e-14);
    }
    eg_run_clear(&run);
    eg_pool_clear(&pool);
    eg_optimum_clear(&optimum);
    eg_instance_free(instance);
}
END_TEST

void add_tests(TCase *tests)
{
    const char *count = getenv("ENDGAME_TINY_LPS");
    tcase_add_loop_test(tests, digits_depth_and_algebra_change_nothing, 0,
                        count != NULL ? (int)strtol(count, NULL, 10) : 16);
    if (count != NULL)
        return;
    tcase_add_test(tests, mty_stays_quadratic_on_an_edge);
    tcase_add_test(tests, chaos_is_followed_or_named);
    tcase_add_loop_test(tests, a_faint_wall_still_bounds_the_face, 0, 4);
    tcase_add_loop_test(tests, a_turn_keeps_its_bits_in_a_thin_cone, 0, 2);
    if (have_program("dpkg"))
        tcase_add_loop_test(tests, every_build_of_openblas_gives_the_same, 0, 2);
}
