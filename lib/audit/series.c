#include "audit/series.h"

#include "base/decimal.h"
#include "base/limits.h"
#include "formats/trace/layout.h"
#include "sequence/noise.h"
#include <float.h>
#include <math.h>
#include <string.h>

enum {
    SAMPLED_ROWS = 32, /* that show whether the numbers are singles or doubles */
    MAX_WARNINGS = 3,
    NEARER = 2 /* decades, by which another form of the objective must fit better */
};

static const double LOGARITHM_DIGITS = 1.5; /* of 10^-4.8 */

typedef struct {
    const eg_log *log;
    long index;
    eg_noise noise;
} column;

/* A number of the log, or with no column a constant. */
typedef struct {
    const column *column;
    long row;
    eg_numeral numeral;
    const fmpq *constant;
} operand;

double eg_numeral_size(eg_numeral n)
{
    return log10(fabs((double)n.mantissa)) + (double)n.exponent;
}

static operand cell_of(const column *c, long row)
{
    return (operand){c, row, eg_log_number(c->log, row, c->index), NULL};
}

/* With a point for any comma. Release it with flint_free. */
static char *text_of(operand x)
{
    char *text =
        eg_format("%.*s", x.numeral.length, eg_log_cell(x.column->log, x.row, x.column->index));
    eg_number_text(text);
    return text;
}

static void set_exact(fmpq_t value, operand x)
{
    if (x.column == NULL) {
        fmpq_set(value, x.constant);
        return;
    }
    char *text = text_of(x);
    eg_decimal_parse(value, text, strlen(text), EG_MAX_DIGITS, NULL);
    flint_free(text);
}

static bool is_short(eg_numeral n)
{
    return n.digits < LDBL_DIG && labs(n.exponent) < DBL_MAX_10_EXP - LDBL_DIG;
}

static long double short_value(eg_numeral n)
{
    long double power = 1, base = 10;
    for (long left = labs(n.exponent); left > 0; left /= 2) {
        power *= left % 2 != 0 ? base : 1;
        base *= left > 1 ? base : 1;
    }
    return n.exponent < 0 ? (long double)n.mantissa / power : (long double)n.mantissa * power;
}

/* log10 |a - b|. Hardware has enough digits for most logs, and a million rows need its speed. */
static double size_of_difference(operand a, operand b)
{
    if (b.column != NULL && is_short(a.numeral) && is_short(b.numeral))
        return log10(fabs((double)(short_value(a.numeral) - short_value(b.numeral))));
    eg_pool pool = {0};
    fmpq *values = eg_rationals_init(2);
    set_exact(values, a);
    set_exact(values + 1, b);
    fmpq_sub(values, values, values + 1);
    const double size = eg_log10(eg_rational(eg_at(&pool, FLINT_BITS), values));
    eg_rationals_clear(values, 2);
    eg_pool_clear(&pool);
    return size;
}

static double log_of_sum(double a, double b)
{
    return a == b ? a + log10(2) : fmax(a, b) + log10(1 + pow(10, -fabs(a - b)));
}

/* As eg_noisy_offset has it, in log10. */
static double noise_of(operand x)
{
    const eg_noise kept = x.column->noise;
    const long place =
        x.numeral.mantissa == 0
            ? -kept.decimals
            : FLINT_MAX(-kept.decimals, x.numeral.digits - x.numeral.decimals - kept.digits);
    const double printing = (double)place - log10(2);
    return kept.float_bits == 0 ? printing
                                : log_of_sum(printing, eg_numeral_size(x.numeral) -
                                                           (double)kept.float_bits * log10(2));
}

static slong float_bits(const column *c, const eg_log_series *series)
{
    eg_iterates sample = {.variables = 1};
    for (long i = 0; i < series->values; i += 1 + series->values / SAMPLED_ROWS) {
        eg_iterates_add_row(&sample, 0);
        set_exact(sample.rows[sample.count - 1].x, cell_of(c, series->origins[i]));
    }
    sample.digits = c->noise.digits;
    sample.decimals = c->noise.decimals;
    const slong bits = eg_noise_of(&sample).float_bits;
    eg_iterates_clear(&sample);
    return bits;
}

static bool note_digits(column *c, eg_numeral n)
{
    c->noise.digits = FLINT_MAX(c->noise.digits, n.digits);
    c->noise.decimals = FLINT_MAX(c->noise.decimals, n.decimals);
    return n.digits <= EG_MAX_DIGITS && labs(n.decimals) <= EG_MAX_DIGITS;
}

/* Finds the rows in which each column has a number, and whether the last rows are NaN. */
static eg_status find_values(eg_log_series *series, column *columns, int count, eg_error *error)
{
    const eg_log *log = columns->log;
    const eg_listener *listener = count == 1 ? log->request.listener : NULL;
    long broken = -1, warnings = 0;
    for (long row = 0; row < log->table.count; row++) {
        const long line = log->table.rows[row].line;
        bool all = true;
        for (column *c = columns; c != columns + count; c++) {
            const eg_numeral n = eg_log_number(log, row, c->index);
            if (!note_digits(c, n))
                return eg_fail(
                    error, EG_BAD_INPUT,
                    "%s:%ld: a number is past the limit of %d digits, or of that exponent",
                    log->request.file, line, EG_MAX_DIGITS);
            const char *word = n.length == 0 ? eg_log_cell(log, row, c->index) : NULL;
            all = all && n.length > 0;
            if (word != NULL && eg_is_broken(word))
                broken = broken < 0 ? row : broken;
            else if (word != NULL && warnings++ < MAX_WARNINGS)
                eg_warn(listener, "%s:%ld: '%.*s' is no number, so this row is left out",
                        log->request.file, line, (int)FLINT_MIN(strcspn(word, " \t,;\n"), 40),
                        word);
        }
        if (all && broken >= 0 && series->values > 0 && warnings++ < MAX_WARNINGS)
            eg_warn(listener, "%s:%d: %s is no number here, so this row is left out",
                    log->request.file, log->table.rows[broken].line,
                    eg_log_name(log, columns->index));
        if (all) {
            series->origins[series->values++] = row;
            broken = -1;
        }
    }
    series->broken_line = broken >= 0 ? log->table.rows[broken].line : 0;
    series->sequence.broke_down = broken >= 0;
    series->sequence.broken_step = broken >= 0 ? log->steps[broken] : 0;
    return EG_OK;
}

/* A solver may log the objective negated, or without its constant. Returns log10 of the last gap.
 */
static double fit_optimum(fmpq_t optimum, operand last, const eg_instance *instance,
                          const eg_listener *listener)
{
    static const char *const forms[] = {NULL, "negated", "without its constant",
                                        "negated, and without its constant"};
    fmpq_t form;
    fmpq_init(form);
    double least = INFINITY;
    long nearest = 0;
    for (long i = 0; i < EG_COUNT(forms); i++) {
        fmpq_set(form, instance->file.objective);
        if (i >= 2 && instance->sparse != NULL)
            fmpq_sub(form, form, instance->sparse->constant);
        fmpq_mul_si(form, form, i % 2 ? -1 : 1);
        const double gap = size_of_difference(last, (operand){.constant = form});
        if (gap < least - NEARER) {
            least = gap;
            nearest = i;
            fmpq_set(optimum, form);
        }
    }
    if (nearest > 0)
        eg_warn(listener, "the log has the objective %s", forms[nearest]);
    fmpq_clear(form);
    return least;
}

static eg_series_measure choose_measure(fmpq_t optimum, operand last, eg_series_request request)
{
    const eg_log *log = last.column->log;
    const bool objective = eg_is_objective(log->roles[request.column]);
    if (request.other >= 0)
        return EG_MEASURE_DUALITY_GAP;
    if (request.instance == NULL ||
        !(objective || fit_optimum(optimum, last, request.instance, NULL) <
                           eg_numeral_size(last.numeral) - NEARER))
        return objective ? EG_MEASURE_DIFFERENCES : EG_MEASURE_VALUE;
    fit_optimum(optimum, last, request.instance, log->request.listener);
    return EG_MEASURE_GAP;
}

/* A 0 may be an underflow, or a cancellation. */
static eg_observation observe_value(operand x, bool logarithm)
{
    const double noise = noise_of(x);
    if (!logarithm || !is_short(x.numeral))
        return (eg_observation){eg_numeral_size(x.numeral),
                                x.numeral.mantissa == 0 ? INFINITY : noise, NAN, NAN};
    const double error = (double)short_value(x.numeral);
    return (eg_observation){error, error + noise + log10(log(10)), NAN, NAN};
}

static eg_observation observe_difference(operand a, operand b)
{
    return (eg_observation){size_of_difference(a, b),
                            b.column != NULL ? log_of_sum(noise_of(a), noise_of(b)) : noise_of(a),
                            NAN, NAN};
}

/* A change over more or fewer iterations than its neighbours' cannot be compared with them. */
static void pass_over_jumps(eg_sequence *sequence)
{
    const long *steps = sequence->steps, count = sequence->count;
    for (long i = 0; i < count && count > 2; i++) {
        const long span = steps[i + 1] - steps[i];
        if ((i == 0 || steps[i] - steps[i - 1] != span) &&
            (i + 1 == count || steps[i + 2] - steps[i + 1] != span) &&
            (i < 2 ? i + 3 <= count && steps[i + 3] - steps[i + 2] == steps[i + 2] - steps[i + 1]
                   : steps[i] - steps[i - 1] == steps[i - 1] - steps[i - 2]))
            sequence->rows[i].noise = INFINITY;
    }
}

static void observe(eg_log_series *series, const column *columns, const fmpq *optimum)
{
    const eg_log *log = columns->log;
    const eg_series_measure measure = series->measure;
    const bool logarithm = eg_is_logarithm(eg_log_name(log, columns->index));
    eg_sequence *h = &series->sequence;
    h->count = series->values - (measure == EG_MEASURE_DIFFERENCES);
    h->rows = flint_malloc((size_t)series->values * sizeof *h->rows);
    h->steps = flint_malloc((size_t)series->values * sizeof *h->steps);
    for (long i = 0; i < series->values; i++)
        h->steps[i] = log->steps[series->origins[i]];
    for (long i = 0; i < h->count; i++) {
        const operand x = cell_of(columns, series->origins[i]);
        if (measure == EG_MEASURE_VALUE)
            h->rows[i] = observe_value(x, logarithm);
        else if (measure == EG_MEASURE_GAP)
            h->rows[i] = observe_difference(x, (operand){.constant = optimum});
        else
            h->rows[i] = observe_difference(x, measure == EG_MEASURE_DIFFERENCES
                                                   ? cell_of(columns, series->origins[i + 1])
                                                   : cell_of(columns + 1, x.row));
    }
    if (measure == EG_MEASURE_DIFFERENCES)
        pass_over_jumps(h);
    /* A log does not show how large the numbers were that its errors are differences of. */
    const operand last = cell_of(columns, series->origins[series->values - 1]);
    h->size = measure == EG_MEASURE_VALUE ? 0 : eg_numeral_size(last.numeral);
    h->digits = eg_noisy_sequence(columns->noise, NULL, 0).digits;
    h->printed = logarithm ? LOGARITHM_DIGITS : (double)columns->noise.digits;
}

eg_status eg_log_series_init(eg_log_series *series, const eg_log *log, eg_series_request request,
                             eg_error *error)
{
    *series =
        (eg_log_series){.origins = flint_malloc(((size_t)log->table.count + 1) * sizeof(long))};
    column columns[] = {{log, request.column, {0}}, {log, request.other, {0}}};
    const eg_status status = find_values(series, columns, 1 + (request.other >= 0), error);
    if (status != EG_OK || series->values == 0)
        return status;
    for (int i = 0; i <= (request.other >= 0); i++)
        columns[i].noise.float_bits = float_bits(columns + i, series);
    series->digits = columns->noise.digits;
    fmpq_t optimum;
    fmpq_init(optimum);
    series->measure =
        choose_measure(optimum, cell_of(columns, series->origins[series->values - 1]), request);
    observe(series, columns, optimum);
    fmpq_clear(optimum);
    return EG_OK;
}

void eg_log_series_clear(eg_log_series *series)
{
    eg_sequence_clear(&series->sequence);
    flint_free(series->origins);
}
