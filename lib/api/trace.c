/* The public face of runs. */
#include <endgame/endgame.h>

#include "base/array.h"
#include "base/decimal.h"
#include "base/limits.h"
#include "formats/trace/write.h"
#include "problem/embedding.h"
#include "problem/generate.h"
#include "report/comparison.h"
#include "report/gnuplot.h"
#include "run/measure.h"
#include "sequence/convergence.h"
#include <math.h>

enum {
    DIGITS = 40,
    DEFAULT_DEPTH = 100,
    DEFAULT_STEPS = 1000
};

typedef struct {
    arb_ptr x, distance, slacks, duals;
} iterate;

struct eg_trace {
    const eg_instance *instance; /* only while it is being filled */
    char *name, **names;         /* of the method, and of the variables */
    slong variables;
    iterate *iterates;
    eg_estimate estimate;
    long length;
    eg_pool pool;
};

static void keep(void *context, const eg_row *row)
{
    eg_trace *trace = context;
    arb_srcptr distance = row->values + EG_DISTANCE;
    const slong prec = _arb_vec_bits(row->x, trace->instance->problem.n) + eg_depth_bits(distance) +
                       eg_digits_to_bits(DIGITS);
    trace->iterates = eg_array_grow(trace->iterates, trace->length, sizeof *trace->iterates);
    const slong m = row->optimum->m;
    iterate *kept = &trace->iterates[trace->length++];
    *kept = (iterate){eg_file_point(&trace->pool, trace->instance, row->x, prec),
                      eg_scalar(&trace->pool), eg_vector(&trace->pool, m + 1),
                      row->duals != NULL ? eg_vector(&trace->pool, m) : NULL};
    arb_set(kept->distance, distance);
    eg_rows_slacks(kept->slacks, &row->optimum->rows, row->x, 2 * eg_digits_to_bits(DIGITS));
    if (row->duals != NULL)
        _arb_vec_set(kept->duals, row->duals, m);
}

static void keep_warning(void *warning, const char *text)
{
    eg_fail(warning, EG_OK, "; but %s", text);
}

static eg_trace *empty_trace(const eg_instance *instance, const char *name)
{
    eg_trace *trace = flint_malloc(sizeof *trace);
    *trace = (eg_trace){.name = eg_format("%s", name != NULL ? name : ""),
                        .names = flint_calloc((size_t)instance->file.count + 1, sizeof(char *)),
                        .variables = instance->file.count,
                        .estimate = eg_convergence_estimate(&(eg_sequence){0})};
    for (slong v = 0; v < trace->variables; v++)
        trace->names[v] = eg_format("%s", instance->file.names[v]);
    return trace;
}

/* One of the method and the algorithm is NULL. */
static eg_status fill(eg_trace *trace, const eg_instance *instance, const eg_method *method,
                      const eg_algorithm *algorithm, const eg_run_options *options, eg_error *error)
{
    eg_sequence sequence = {0};
    eg_error warning = {""};
    const eg_run_options o = options != NULL ? *options : (eg_run_options){0};
    if (o.depth < 0 || o.depth > EG_MAX_DEPTH || o.steps < 0 || o.seed < 0 || o.seed > EG_MAX_SEED)
        return eg_fail(
            error, EG_BAD_INPUT,
            "the depth must be from 0 to %d, the seed from 0 to %d, and the steps not negative",
            EG_MAX_DEPTH, EG_MAX_SEED);
    fmpq *start = eg_rationals_init(instance->problem.n);
    eg_status status =
        o.start != NULL ? eg_interior_point_parse(start, instance, o.start, error) : EG_OK;
    const eg_run_settings settings = {
        .arithmetic = EG_ADAPTIVE,
        .digits = DIGITS,
        .depth = o.depth > 0 ? o.depth : DEFAULT_DEPTH,
        .steps = o.steps > 0 ? o.steps : DEFAULT_STEPS,
        .start = o.start != NULL ? start : NULL,
        .seed = o.seed,
        .visit = keep,
        .context = trace,
        .listener = &(eg_listener){.warning = keep_warning, .context = &warning},
        .algorithm = algorithm,
        .sequence = &sequence};
    trace->instance = instance;
    if (status == EG_OK)
        status = eg_measure_run(instance, method, &settings, error);
    trace->instance = NULL;
    trace->estimate = eg_convergence_estimate(&sequence);
    eg_fail(&trace->estimate.reason, EG_OK, "%s%s", trace->estimate.reason.message,
            warning.message);
    eg_sequence_clear(&sequence);
    eg_rationals_clear(start, instance->problem.n);
    return status;
}

eg_status eg_trace_run(eg_trace **trace, const eg_instance *instance, const eg_method *method,
                       const eg_run_options *options, eg_error *error)
{
    *trace = empty_trace(instance, method != NULL ? method->name : NULL);
    if (method == NULL || method->name == NULL || method->direction == NULL || method->step == NULL)
        return eg_fail(error, EG_BAD_INPUT, "a method needs a name, a direction and a step rule");
    return fill(*trace, instance, method, NULL, options, error);
}

eg_status eg_trace_run_algorithm(eg_trace **trace, const eg_instance *instance,
                                 const eg_algorithm *algorithm, const eg_run_options *options,
                                 eg_error *error)
{
    const bool whole = algorithm != NULL && algorithm->size >= sizeof *algorithm &&
                       algorithm->name != NULL && algorithm->propose != NULL;
    *trace = empty_trace(instance, whole ? algorithm->name : NULL);
    if (!whole)
        return eg_fail(error, EG_BAD_INPUT,
                       "an algorithm needs its size, a name and a function that proposes");
    return fill(*trace, instance, NULL, algorithm, options, error);
}

void eg_trace_free(eg_trace *trace)
{
    if (trace == NULL)
        return;
    eg_pool_clear(&trace->pool);
    for (slong v = 0; v < trace->variables; v++)
        flint_free(trace->names[v]);
    flint_free(trace->names);
    flint_free(trace->name);
    flint_free(trace->iterates);
    flint_free(trace);
}

long eg_trace_length(const eg_trace *trace)
{
    return trace->length;
}

arb_srcptr eg_trace_iterate(const eg_trace *trace, long step)
{
    return step >= 0 && step < trace->length ? trace->iterates[step].x : NULL;
}

arb_srcptr eg_trace_distance(const eg_trace *trace, long step)
{
    return step >= 0 && step < trace->length ? trace->iterates[step].distance : NULL;
}

eg_convergence eg_trace_convergence(const eg_trace *trace)
{
    return trace->estimate.figures;
}

long eg_trace_cycle(const eg_trace *trace)
{
    return trace->estimate.cycle;
}

const char *eg_trace_reason(const eg_trace *trace)
{
    return trace->estimate.reason.message;
}

arb_srcptr eg_trace_slacks(const eg_trace *trace, long step)
{
    return step >= 0 && step < trace->length ? trace->iterates[step].slacks : NULL;
}

arb_srcptr eg_trace_duals(const eg_trace *trace, long step)
{
    return step >= 0 && step < trace->length ? trace->iterates[step].duals : NULL;
}

eg_status eg_trace_write(const eg_trace *trace, const char *path, eg_error *error)
{
    eg_output text;
    eg_trace_write_header(eg_output_open(&text), trace->names, trace->variables);
    for (long step = 0; step < trace->length; step++)
        eg_trace_write_row(text.stream, step, trace->iterates[step].x, trace->variables,
                           eg_trace_digits(trace->iterates[step].distance));
    return eg_output_commit(&text, path, error);
}

eg_status eg_trace_draw(const eg_trace *const *traces, long count, const char *path,
                        eg_error *error)
{
    long rows = 0;
    for (long i = 0; i < count; i++)
        rows += traces[i]->length;
    if (rows == 0)
        return eg_fail(error, EG_BAD_INPUT, "there is no iterate to draw");
    figure_sequence *sequences = flint_calloc((size_t)count, sizeof *sequences);
    double *logs = flint_calloc((size_t)rows, sizeof *logs), *next = logs;
    for (long i = 0; i < count; i++) {
        sequences[i] = (figure_sequence){traces[i]->name, next, traces[i]->length};
        for (const iterate *at = traces[i]->iterates; at != traces[i]->iterates + traces[i]->length;
             at++)
            *next++ = eg_decimal_is_lost(at->distance) ? NAN : eg_log10(at->distance);
    }
    figure f = {0};
    figure_of_comparison(&f, sequences, count);
    const eg_status status = gnuplot_draw_file(&f, (gnuplot_target){path, false}, error);
    figure_clear(&f);
    flint_free(sequences);
    flint_free(logs);
    return status;
}
