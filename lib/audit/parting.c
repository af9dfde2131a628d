#include "audit/parting.h"

#include <math.h>

static const double ALIKE = 1e-6; /* two builds of one solver agree to this until they part */

/* Moves both on to the next count that they share. */
static bool meet(long *i, long *j, const eg_sequence *one, const eg_sequence *other)
{
    while (*i < one->count && *j < other->count) {
        const long lead = eg_sequence_step(one, *i) - eg_sequence_step(other, *j);
        if (lead == 0)
            return true;
        ++*(lead < 0 ? i : j);
    }
    return false;
}

static bool differ(eg_numeral a, eg_numeral b)
{
    if (a.length == 0 || b.length == 0)
        return a.length + b.length > 0;
    const double unit = (double)FLINT_MAX(a.exponent, b.exponent),
                 x = (double)a.mantissa * pow(10, (double)a.exponent - unit),
                 y = (double)b.mantissa * pow(10, (double)b.exponent - unit);
    /* A short number may have been rounded, or have lost its zeros. */
    return fabs(x - y) > (a.exponent != b.exponent ? 1.0 / 2 : 0) + ALIKE * fmax(fabs(x), fabs(y));
}

long eg_first_difference(long *column, const eg_log *one, const eg_log *other)
{
    const eg_sequence rows = {.count = one->table.count, .steps = one->steps},
                      others = {.count = other->table.count, .steps = other->steps};
    long first = -1;
    *column = -1;
    for (long c = 0; c < one->table.width; c++) {
        long d = c < other->table.width && eg_same_name(eg_log_name(one, c), eg_log_name(other, c))
                     ? c
                     : 0;
        while (d < other->table.width && !eg_same_name(eg_log_name(one, c), eg_log_name(other, d)))
            d++;
        if (d == other->table.width || one->roles[c] == EG_ROLE_TIME ||
            one->roles[c] == EG_ROLE_COUNT)
            continue;
        *column = *column < 0 ? c : *column;
        for (long i = 0, j = 0;
             meet(&i, &j, &rows, &others) && (first < 0 || one->steps[i] < first); i++, j++)
            if (differ(eg_log_number(one, i, c), eg_log_number(other, j, d))) {
                first = one->steps[i];
                *column = c;
            }
    }
    return first;
}

long eg_parting_step(double *lead, const eg_sequence *one, const eg_sequence *other)
{
    long parted = -1;
    *lead = NAN;
    for (long i = 0, j = 0; meet(&i, &j, one, other); i++, j++) {
        if (one->rows[i].noise == INFINITY || other->rows[j].noise == INFINITY ||
            (!eg_is_clear(one, i, 0) && !eg_is_clear(other, j, 0)))
            continue;
        const double now = fmax(one->rows[i].error, one->rows[i].noise) -
                           fmax(other->rows[j].error, other->rows[j].noise);
        parted = !(fabs(now) > 1)                ? -1
                 : parted < 0 || now * *lead < 0 ? eg_sequence_step(one, i)
                                                 : parted;
        *lead = now;
    }
    return parted;
}

eg_status eg_step_lengths(eg_sequence *sequence, const eg_log *log, eg_error *error)
{
    *sequence = (eg_sequence){0};
    eg_log changes = *log;
    changes.roles = flint_calloc((size_t)log->table.width, sizeof *changes.roles);
    eg_status status = EG_OK;
    for (long c = 0; c < log->table.width && status == EG_OK; c++) {
        if (log->roles[c] != EG_ROLE_UNKNOWN)
            continue;
        eg_log_series series;
        changes.roles[c] = EG_ROLE_PRIMAL_OBJECTIVE;
        status = eg_log_series_init(&series, &changes, (eg_series_request){c, -1, NULL}, error);
        if (sequence->rows == NULL) {
            *sequence = series.sequence;
            series.sequence = (eg_sequence){0};
        }
        const eg_sequence *next = &series.sequence;
        for (long i = 0, j = 0; sequence->rows != NULL && meet(&i, &j, sequence, next); i++, j++) {
            sequence->rows[i].error = fmax(sequence->rows[i].error, next->rows[j].error);
            sequence->rows[i].noise = fmax(sequence->rows[i].noise, next->rows[j].noise);
            sequence->size = fmax(sequence->size, next->size);
            sequence->printed = fmax(sequence->printed, next->printed);
        }
        eg_log_series_clear(&series);
    }
    flint_free(changes.roles);
    return status;
}
