/* Our side of `make bench`. Prints one JSON object: the instance, the answer and the time. */
#include "base/decimal.h"
#include "experiments/console/source.h"
#include "formats/json.h"
#include "run/run.h"
#include <gsl/gsl_blas.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

void dpotrf_(const char *triangle, const int *n, double *a, const int *stride, int *info);

enum {
    DIGITS = 30,     /* that each iterate of a run has right */
    START_BITS = 50, /* so that every arithmetic holds the same start */
    TRIES = 7
};

typedef struct {
    eg_instance *instance;
    eg_rows rows;
    arb_ptr start;
    eg_run_precision precision;
    eg_run run;
    json_t *distances;
    gsl_matrix *v, *gram;
    eg_error error;
} bench;

static double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

/* Linux's high-water mark. That of getrusage would start from the parent's. */
static long peak_kilobytes(void)
{
    long kilobytes = 0;
    char line[256];
    FILE *status = fopen("/proc/self/status", "r");
    while (status != NULL && fgets(line, sizeof line, status) != NULL)
        if (strncmp(line, "VmHWM:", strlen("VmHWM:")) == 0)
            kilobytes = strtol(line + strlen("VmHWM:"), NULL, 10);
    if (status != NULL)
        fclose(status);
    return kilobytes;
}

/* A whole Iri-Imai step: slacks, B, both solves, d_N, the line search and the update. */
static eg_status one_step(bench *b)
{
    _arb_vec_set(b->run.x, b->start, b->run.n);
    const eg_status status = eg_run_plan(&b->run, &b->error);
    return status == EG_OK ? eg_run_advance(&b->run, &b->error) : status;
}

static eg_status whole_run(bench *b)
{
    eg_run_clear(&b->run);
    eg_run_init(&b->run, &b->rows, b->instance->certificate.x_star, &eg_iri_imai, b->precision,
                b->start);
    json_array_clear(b->distances);
    eg_status status = EG_OK;
    while (status == EG_OK && !eg_run_arrived(&b->run)) {
        if ((status = eg_run_plan(&b->run, &b->error)) == EG_OK)
            status = eg_run_advance(&b->run, &b->error);
        json_array_append_new(b->distances, eg_json_ball(b->run.distance, DIGITS));
    }
    return status;
}

static eg_status bare_blas(bench *b)
{
    const int n = (int)b->gram->size1;
    int info = 0;
    gsl_blas_dsyrk(CblasUpper, CblasTrans, 1, b->v, 0, b->gram);
    dpotrf_("L", &n, b->gram->data, &n, &info);
    return info == 0 ? EG_OK : eg_fail(&b->error, EG_IMPRECISE, "dpotrf failed");
}

/* The best of a few tries, as for the baselines. Long work gets fewer. */
static eg_status time_best(json_t *out, const char *key, eg_status (*work)(bench *), bench *b)
{
    double best = INFINITY, spent = 0;
    eg_status status = EG_OK;
    for (int i = 0; (i < TRIES || spent < 2) && spent < 5 && status == EG_OK; i++) {
        const double start = now();
        status = work(b);
        best = fmin(best, now() - start);
        spent += now() - start;
    }
    eg_json_set(out, key, json_real(best));
    return status;
}

static void describe(json_t *out, const bench *b)
{
    const eg_problem *problem = &b->instance->problem;
    json_t *rows = json_array(), *next = json_array();
    fmpq *start = eg_rationals_init(problem->n);
    for (slong kappa = 0; kappa < problem->m; kappa++)
        json_array_append_new(rows,
                              eg_json_rationals(fmpq_mat_entry(problem->a, kappa, 0), problem->n));
    for (slong j = 0; j < problem->n; j++) {
        arf_get_fmpq(start + j, arb_midref(b->start + j));
        json_array_append_new(next, eg_json_ball(b->run.x + j, 300));
    }
    json_object_update_new(out,
                           json_pack("{s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:O}", "a", rows, "b",
                                     eg_json_rationals(problem->b, problem->m), "c",
                                     eg_json_rationals(problem->c, problem->n), "value",
                                     eg_json_rational(problem->value), "x_star",
                                     eg_json_rationals(b->instance->certificate.x_star, problem->n),
                                     "start", eg_json_rationals(start, problem->n), "next", next,
                                     "distances", b->distances));
    eg_rationals_clear(start, problem->n);
}

/* A hundredth of the way from x* to the planted interior point. */
static arb_ptr start_of(eg_pool *pool, const eg_instance *instance)
{
    const slong n = instance->problem.n;
    arb_ptr x = eg_from_rationals(eg_at(pool, START_BITS), instance->certificate.x_star, n);
    arb_ptr e = eg_from_rationals(eg_at(pool, START_BITS), instance->certificate.interior, n);
    _arb_vec_sub(e, e, x, n, START_BITS);
    eg_set_plus_times(x, x, eg_fraction(eg_at(pool, START_BITS), 1, 100), e, n, START_BITS);
    eg_make_exact(x, n, START_BITS);
    return x;
}

static eg_status time_bare_blas(json_t *out, bench *b)
{
    const eg_problem *problem = &b->instance->problem;
    b->v = gsl_matrix_alloc((size_t)problem->m, (size_t)problem->n);
    b->gram = gsl_matrix_calloc((size_t)problem->n, (size_t)problem->n);
    for (slong i = 0; i < problem->m * problem->n; i++)
        b->v->data[i] = fmpq_get_d(fmpq_mat_entry(problem->a, i / problem->n, i % problem->n));
    const eg_status status = time_best(out, "bare_seconds", bare_blas, b);
    gsl_matrix_free(b->v);
    gsl_matrix_free(b->gram);
    return status;
}

static eg_status measure(bench *b, long bits, long depth, long memory_before)
{
    eg_pool pool = {0};
    json_t *out = json_object();
    const bool doubles = bits == EG_DOUBLE_BITS;
    b->start = start_of(&pool, b->instance);
    b->distances = json_array();
    b->precision = (eg_run_precision){doubles ? EG_DOUBLES : (eg_arithmetic){&eg_ball_kernel, bits},
                                      eg_digits_to_bits(DIGITS), 0, depth};
    eg_rows_init(&b->rows, &b->instance->problem);
    eg_run_init(&b->run, &b->rows, b->instance->certificate.x_star, &eg_iri_imai, b->precision,
                b->start);
    eg_status status = time_best(out, "seconds", depth > 0 ? whole_run : one_step, b);
    eg_json_set(out, "kilobytes", json_integer(peak_kilobytes() - memory_before));
    eg_json_set(out, "bits_right", json_integer(arb_rel_accuracy_bits(b->run.t)));
    if (status == EG_OK && doubles)
        status = time_bare_blas(out, b);
    if (b->rows.implicit == NULL)
        describe(out, b);
    if (status == EG_OK)
        json_dumpf(out, stdout, JSON_COMPACT);
    json_decref(out);
    json_decref(b->distances);
    eg_run_clear(&b->run);
    eg_rows_clear(&b->rows);
    eg_pool_clear(&pool);
    return status;
}

int main(int argc, char **argv)
{
    cli_start();
    cli_source source = CLI_SOURCE_DEFAULTS;
    long bits = 0, depth = 0;
    const cli_option options[] = {
        CLI_RECIPE_OPTIONS(source),
        {"bits", "P", "time one step at this precision; 53 means doubles", .integer = &bits,
         .min = 53, .max = 1 << 20},
        {"depth", "D", "time a whole run to 1e-D", .integer = &depth, .min = 1, .max = 200000},
    };
    const cli_operands operands =
        cli_parse(&(cli_syntax){"measure", "(SPARSE.lp | --n N --m M --k K) (--bits P | --depth D)",
                                "Times the Iri-Imai method.", options, EG_COUNT(options), 1},
                  argc, argv);
    const long memory_before = peak_kilobytes();
    source.form = EG_FORM_SPARSE;
    bench b = {0};
    eg_status status = cli_source_load(&b.instance, &source, cli_operand(&operands, 0), &b.error);
    if (status == EG_OK)
        status = measure(&b, bits, depth, memory_before);
    eg_instance_free(b.instance);
    return cli_finish(cli_report(status, &b.error));
}
